use std::fmt;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorCode {
    /// Text that cannot be read.
    Syntax,
    /// Readable, but not something that the construction can use.
    Input,
    /// Something other than a finite automaton or a regex.
    Unsupported,
    /// Past one of [`crate::limits`].
    Limit,
}

impl ErrorCode {
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Input => "input",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
        }
    }
}

/// A place in a text. Both count from 1, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    pub code: ErrorCode,
    pub message: String,
    pub place: Option<Place>,
}

impl Error {
    fn new(code: ErrorCode, message: String) -> Self {
        Self { code, message, place: None }
    }

    pub fn syntax(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Syntax, message.into())
    }

    pub fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Input, message.into())
    }

    pub fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Unsupported, message.into())
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Limit, message.into())
    }

    pub fn at(self, line: usize, column: usize) -> Self {
        Self { place: Some(Place { line, column }), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
