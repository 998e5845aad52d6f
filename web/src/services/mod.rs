//! What the page needs of the browser. Any of it may be missing or refused in a sandboxed frame, so none of it panics.

pub mod address;
pub mod dom;
pub mod files;
pub mod gradebook;
pub mod job;
pub mod parent;
pub mod scorm;
pub mod storage;
