//! A scene that fits its panel, can be panned and zoomed, and whose states can be picked or moved.

use super::camera::{self, Camera, Gesture, Lens};
use super::ui::{Button, icon, markup};
use gloo::events::EventListener;
use kleene_diagram::svg::Decimal;
use kleene_diagram::{Drawing, Notation, Point, Scene, Sketch};
use kleene_lesson::{Slot, edit::snapped, reword};
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

const LONGEST_PLAYED_JUMP: usize = 30;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scene: Scene,
    pub slot: Slot,
    pub name: String,
    pub notation: Notation,
    pub step: usize,
    pub onpick: Option<Callback<String>>,
    pub onmove: Option<Callback<(String, Point)>>,
}

#[derive(Clone)]
pub enum Message {
    Pointer(PointerEvent),
    Wheel(WheelEvent),
    Lens(Lens),
    ToggleMoving,
    Key(KeyboardEvent),
}

#[derive(Default)]
pub struct Diagram {
    view: NodeRef,
    camera: Camera,
    /// The state under a press, and where it has been dragged to.
    held: Option<(usize, Option<Point>)>,
    /// Moving by taps alone: first the state, and then its place.
    moving: Option<Option<usize>>,
    /// Whether this step is far from the last, so that it appears at once.
    has_jumped: bool,
    wheel: Option<EventListener>,
}

impl Diagram {
    /// A place in the view as a point of the scene.
    fn in_scene(&self, place: Point, scene: &Scene) -> Option<Point> {
        let (size, view) =
            (camera::extent(&self.view.cast::<Element>()?.query_selector("svg").ok()??).1, scene.view());
        let scale = (size.x / view.size().x).min(size.y / view.size().y) / self.camera.zoom;
        Some(view.centre() + self.camera.unzoomed(place) * (1.0 / scale))
    }

    /// Keys on the diagram's own buttons, for what dragging does. `None` leaves the key to the page.
    fn key(&mut self, event: &KeyboardEvent, props: &Props) -> Option<()> {
        let (scene, count) = (&props.scene, props.scene.nodes.len());
        match (self.moving, camera::arrow(event)) {
            (Some(chosen), None) if event.key() == "PageDown" => {
                let first = chosen.map_or(0, |node| node + 1);
                self.moving = Some(
                    (first..first + count).map(|node| node % count).find(|&node| !scene.nodes[node].hidden),
                );
            }
            (Some(Some(node)), Some(way)) => props
                .onmove
                .as_ref()?
                .emit((scene.graph.nodes[node].key.clone(), scene.drawing.centres()[node] + way * 16.0)),
            (_, Some(way)) if self.camera.zoom > 1.0 => self.camera.shift = self.camera.shift - way * 40.0,
            _ => return None,
        }
        Some(())
    }

    fn apply(&mut self, gesture: Gesture, props: &Props) -> Option<()> {
        let scene = &props.scene;
        let lined_up = |node: usize, point: Point| {
            let mut others = scene.drawing.centres();
            others.remove(node);
            snapped(point, &others)
        };
        let put = |node: usize, point| {
            props
                .onmove
                .as_ref()
                .map(|onmove| onmove.emit((scene.graph.nodes[node].key.clone(), lined_up(node, point))))
        };
        match (gesture, self.held.take()) {
            (Gesture::Press(at), _) => {
                self.held = scene
                    .drawing
                    .node_at(self.in_scene(at, scene)?, 2.0)
                    .filter(|&node| !scene.nodes[node].hidden)
                    .map(|node| (node, None))
            }
            (Gesture::Drag(at, _), Some((node, _))) if props.onmove.is_some() => {
                self.held = Some((node, Some(lined_up(node, self.in_scene(at, scene)?))))
            }
            (Gesture::Drag(_, by), _) => self.camera.shift = self.camera.shift + by,
            (Gesture::Drop(at), Some((node, _))) => put(node, self.in_scene(at, scene)?)?,
            (Gesture::Tap(_), Some((node, _))) if self.moving.is_some() => self.moving = Some(Some(node)),
            (Gesture::Tap(_), Some((node, _))) => props.onpick.as_ref()?.emit(scene.nodes[node].id.clone()),
            (Gesture::Tap(at), None) => match self.moving.take().flatten() {
                Some(node) => put(node, self.in_scene(at, scene)?)?,
                // A way to pan without dragging.
                None if self.camera.zoom > 1.0 => self.camera.shift = self.camera.shift - at,
                None => {}
            },
            _ => {}
        }
        Some(())
    }
}

impl Component for Diagram {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Some(view) = self.view.cast::<Element>() else { return false };
        match message {
            Message::Pointer(event) => match self.camera.pointer(&event, &view) {
                Some(gesture) => drop(self.apply(gesture, context.props())),
                None => return false,
            },
            Message::Wheel(event) => self.camera.wheel(&event, &view),
            Message::Lens(lens) => self.camera.turn(lens),
            Message::Key(event) => {
                self.key(&event, context.props()).into_iter().for_each(|()| event.prevent_default())
            }
            Message::ToggleMoving => self.moving = self.moving.is_none().then_some(None),
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let props = context.props();
        if old.step != props.step {
            self.has_jumped = old.step.abs_diff(props.step) > LONGEST_PLAYED_JUMP;
        }
        if old.scene.graph.nodes != props.scene.graph.nodes {
            (self.camera, self.held, self.moving) = Default::default();
        }
        (&old.scene, old.step, old.onpick.is_some()) != (&props.scene, props.step, props.onpick.is_some())
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let (mut scene, view) = (props.scene.clone(), props.scene.view());
        if let Some((node, Some(to))) = self.held {
            let mut centres = scene.drawing.centres();
            centres[node] = to;
            scene.drawing = Rc::new(Drawing::at(&scene.graph, &centres, &Sketch::default()));
        }
        self.moving.flatten().into_iter().for_each(|node| scene.nodes[node].ringed = true);
        let hook = if scene.graph.is_tree { "tree" } else { props.slot.key() };
        let description = format!("{}.{}", props.name, scene.description(&reword("final", props.notation)));
        let size = view.size();
        let most =
            format!("max-width:{}rem;max-height:{}rem", Decimal(size.x / 15.0), Decimal(size.y / 15.0));
        // With the step in its markup, a part that two steps light alike plays its animation in both.
        let part = |(svg, is_stirred): (String, bool)| {
            markup(if is_stirred { format!("{svg}<!--{}-->", props.step) } else { svg })
        };
        let svg = html! {
            <svg data-diagram={hook} role="img" aria-label={description} viewBox={format!("{} {size}", view.min)} style={most} text-anchor="middle">
                { scene.parts().into_iter().map(part).collect::<Html>() }
            </svg>
        };
        let is_still = matches!(self.held, Some((_, Some(_)))) || self.moving.is_some() || self.has_jumped;
        let class = classes!(
            "view",
            (self.camera.zoom > 1.0).then_some("zoomed"),
            is_still.then_some("still"),
            scene.is_at_once.then_some("at-once"),
            props.onpick.is_some().then_some("picking"),
            props.onmove.is_some().then_some("movable")
        );
        let mut buttons = camera::lens_buttons(&link.callback(Message::Lens));
        let mover =
            Button::new("lens", icon("M8 2v12M2 8h12M6 4l2-2 2 2M6 12l2 2 2-2M4 6L2 8l2 2M12 6l2 2-2 2"))
                .named("Move a state: tap it, then its new place");
        buttons.extend(
            props
                .onmove
                .is_some()
                .then(|| mover.pressed(self.moving.is_some()).on(link.callback(|_| Message::ToggleMoving))),
        );
        let world = html! { <div class="fitted" style={self.camera.style()}>{ svg }</div> };
        html! { <>{ camera::surface(class, &self.view, link.callback(Message::Pointer), world) }<div class="lenses" onkeydown={link.callback(Message::Key)}>{ buttons }</div></> }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first {
            self.wheel = camera::listen_to_wheel(&self.view, context.link().callback(Message::Wheel));
        }
    }
}
