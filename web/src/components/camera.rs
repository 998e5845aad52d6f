//! Panning and zooming by one pointer, two fingers or the wheel, for the diagrams and the editor alike.

use super::ui::{Button, icon};
use kleene_diagram::Point;
use kleene_diagram::svg::Decimal;
use web_sys::Element;
use yew::prelude::*;

/// A press that moves less than this many pixels is a tap.
const TAP_SLOP: f32 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lens {
    In,
    Out,
    Fit,
}

/// What the pointers did, with places in pixels from the middle of the view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Press(Point),
    /// To here, and by so much.
    Drag(Point, Point),
    Drop(Point),
    Tap(Point),
    /// A pinch or a wheel has changed the camera, or the browser took the pointer away.
    Interrupted,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Camera {
    pub shift: Point,
    pub zoom: f32,
    pointers: Vec<(i32, Point)>,
    /// Where the press began, until it has become a drag.
    pressed_at: Option<Point>,
}

impl Default for Camera {
    fn default() -> Self {
        Self { shift: Point::default(), zoom: 1.0, pointers: Vec::new(), pressed_at: None }
    }
}

/// An element's middle and size, in the window's pixels.
pub fn extent(element: &Element) -> (Point, Point) {
    let area = element.get_bounding_client_rect();
    let size = Point::new(area.width() as f32, area.height() as f32);
    (Point::new(area.left() as f32, area.top() as f32) + size * 0.5, size)
}

fn place(event: &MouseEvent, view: &Element) -> Point {
    Point::new(event.client_x() as f32, event.client_y() as f32) - extent(view).0
}

impl Camera {
    pub fn style(&self) -> String {
        format!(
            "transform:translate({}px,{}px) scale({}%)",
            Decimal(self.shift.x),
            Decimal(self.shift.y),
            Decimal(self.zoom * 100.0)
        )
    }

    /// A place in the view, as it would be with the camera at rest.
    pub fn unzoomed(&self, place: Point) -> Point {
        (place - self.shift) * (1.0 / self.zoom)
    }

    fn zoom_at(&mut self, place: Point, factor: f32) {
        let fixed = self.unzoomed(place);
        self.zoom = (self.zoom * factor).clamp(0.1, 12.0);
        self.shift = place - fixed * self.zoom;
    }

    pub fn turn(&mut self, lens: Lens) {
        match lens {
            Lens::In => self.zoom_at(Point::default(), 1.4),
            Lens::Out => self.zoom_at(Point::default(), 1.0 / 1.4),
            Lens::Fit => *self = Self::default(),
        }
    }

    /// Only with Ctrl held, as a touchpad's pinch does too: a plain wheel belongs to the page.
    pub fn wheel(&mut self, event: &WheelEvent, view: &Element) {
        if event.ctrl_key() || event.meta_key() {
            event.prevent_default();
            self.zoom_at(place(event, view), 1.0 - (event.delta_y() as f32 / 100.0).clamp(-0.25, 0.2));
        }
    }

    pub fn pointer(&mut self, event: &PointerEvent, view: &Element) -> Option<Gesture> {
        let (id, at) = (event.pointer_id(), place(event, view));
        let index = self.pointers.iter().position(|pointer| pointer.0 == id);
        match (event.type_().as_str(), index) {
            ("pointerdown", _) if event.button() == 0 => {
                self.pointers.retain(|pointer| pointer.0 != id && !event.is_primary());
                self.pointers.push((id, at));
                let _ = view.set_pointer_capture(id);
                self.pressed_at = (self.pointers.len() == 1).then_some(at);
                Some(self.pressed_at.map_or(Gesture::Interrupted, Gesture::Press))
            }
            ("pointermove", Some(index)) if self.pointers.len() == 2 => {
                let (was, other) =
                    (std::mem::replace(&mut self.pointers[index].1, at), self.pointers[1 - index].1);
                self.zoom_at(
                    (was + other) * 0.5,
                    (at - other).length().max(1.0) / (was - other).length().max(1.0),
                );
                self.shift = self.shift + (at - was) * 0.5;
                Some(Gesture::Interrupted)
            }
            ("pointermove", Some(index))
                if self.pressed_at.is_none_or(|start| (at - start).length() > TAP_SLOP) =>
            {
                self.pressed_at = None;
                Some(Gesture::Drag(at, at - std::mem::replace(&mut self.pointers[index].1, at)))
            }
            (kind @ ("pointerup" | "pointercancel"), Some(index)) => {
                self.pointers.remove(index);
                Some(if kind == "pointercancel" {
                    Gesture::Interrupted
                } else {
                    self.pressed_at.take().map_or(Gesture::Drop(at), Gesture::Tap)
                })
            }
            _ => None,
        }
    }
}

/// The way that an arrow key points.
pub fn arrow(event: &KeyboardEvent) -> Option<Point> {
    let ways =
        [("ArrowRight", 1.0, 0.0), ("ArrowDown", 0.0, 1.0), ("ArrowLeft", -1.0, 0.0), ("ArrowUp", 0.0, -1.0)];
    ways.into_iter().find(|way| way.0 == event.key()).map(|(_, x, y)| Point::new(x, y))
}

pub fn lens_buttons(turn: &Callback<Lens>) -> Vec<Html> {
    let buttons = [
        ("Zoom in", "M3 8h10M8 3v10", Lens::In),
        ("Zoom out", "M3 8h10", Lens::Out),
        ("Fit", "M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3", Lens::Fit),
    ];
    buttons.map(|(name, path, lens)| Button::new("lens", icon(path)).named(name).sends(turn, lens)).into()
}

/// The surface that takes the pointers.
pub fn surface(class: Classes, view: &NodeRef, onpointer: Callback<PointerEvent>, content: Html) -> Html {
    let [onpointerdown, onpointermove, onpointerup, onpointercancel] = [(); 4].map(|()| onpointer.clone());
    html! { <div {class} ref={view} {onpointerdown} {onpointermove} {onpointerup} {onpointercancel}>{ content }</div> }
}

/// Yew's own wheel listener is passive, and so could not keep Ctrl and the wheel from zooming the page.
pub fn listen_to_wheel(view: &NodeRef, onwheel: Callback<WheelEvent>) -> Option<gloo::events::EventListener> {
    let options = gloo::events::EventListenerOptions::enable_prevent_default();
    let report = move |event: &Event| onwheel.emit(wasm_bindgen::JsCast::unchecked_into(event.clone()));
    Some(gloo::events::EventListener::new_with_options(
        &view.cast::<Element>()?.into(),
        "wheel",
        options,
        report,
    ))
}
