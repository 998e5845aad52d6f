//! The page: one reducer (`state`), the effects around it (`app`), and components that draw frames.

mod app;
mod classroom;
mod components;
mod listeners;
mod services;
mod state;

fn main() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
