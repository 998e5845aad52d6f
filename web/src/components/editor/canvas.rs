//! The drawing surface. Pointers are matched against the geometry; the keyboard and screen readers get a
//! real button on top of each state and label.

use super::inspector;
use crate::components::camera::{self, Camera, Gesture, Lens};
use crate::components::ui::{field, markup, tag};
use crate::services::dom;
use gloo::events::EventListener;
use kleene_diagram::svg::Decimal;
use kleene_diagram::{Notation, Point, Scene};
use kleene_lesson::Slot;
use kleene_lesson::edit::{Draft, Edit};
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// An arrow key moves a state farther than it would snap back from.
const NUDGE: f32 = 16.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub draft: Rc<Draft>,
    pub slot: Slot,
    pub notation: Notation,
    pub onedit: Callback<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    State(usize),
    Edge(usize, usize),
}

/// What the next tap or key press will do with the selected state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pending {
    Edge,
    Move,
}

#[derive(Clone, Copy)]
enum Drag {
    /// With the way from the pointer to the state's centre.
    State(usize, Point),
    /// Out of a state, to where the pointer is.
    NewEdge(usize, Point),
    Bend(usize, usize),
}

#[derive(Clone)]
pub enum Message {
    Pointer(PointerEvent),
    Wheel(WheelEvent),
    Key(KeyboardEvent, Option<Part>),
    Lens(Lens),
    Choose(Part),
    Await(Option<Pending>),
    Delete,
}

pub struct Canvas {
    pub scene: Scene,
    pub selected: Option<Part>,
    pub pending: Option<Pending>,
    view: NodeRef,
    camera: Camera,
    drag: Option<Drag>,
    wheel: Option<EventListener>,
}

impl Canvas {
    pub fn link(&self, from: usize, to: usize) -> Option<usize> {
        self.scene.graph.links.iter().position(|link| (link.from, link.to) == (from, to))
    }

    fn part_at(&self, point: Point) -> Option<Part> {
        let edge = || {
            self.scene
                .drawing
                .link_at(point)
                .map(|link| &self.scene.graph.links[link])
                .map(|link| Part::Edge(link.from, link.to))
        };
        self.scene.drawing.node_at(point, 7.0).map(Part::State).or_else(edge)
    }

    fn fit(&mut self) {
        let (Some(view), bounds) = (self.view.cast::<Element>(), self.scene.view().grown(24.0)) else {
            return;
        };
        let size = camera::extent(&view).1;
        self.camera.zoom = (size.x / bounds.size().x).min(size.y / bounds.size().y).clamp(0.1, 1.0);
        self.camera.shift = bounds.centre() * -self.camera.zoom;
    }

    fn is_in_view(&self) -> bool {
        let half = self.view.cast::<Element>().map_or(Point::default(), |view| camera::extent(&view).1 * 0.5);
        let is_inside = |centre: &Point| {
            let at = *centre * self.camera.zoom + self.camera.shift;
            at.x.abs() < half.x && at.y.abs() < half.y
        };
        self.scene.drawing.centres().iter().all(is_inside)
    }

    fn choose(&mut self, part: Part, props: &Props) {
        self.selected = match (self.pending.take(), self.selected, part) {
            (Some(Pending::Edge), Some(Part::State(from)), Part::State(to)) => {
                props.onedit.emit(Edit::Connect(from, to));
                Some(Part::Edge(from, to))
            }
            _ => Some(part),
        };
        if let Some(Part::Edge(..)) = self.selected {
            dom::focus_soon(".world input".to_owned());
        }
    }

    /// The edit that dropping here would make.
    fn dragged(&self, drag: Drag, point: Point, props: &Props) -> Option<Edit> {
        match drag {
            Drag::State(state, grip) => Some(Edit::Move(state, point + grip)),
            Drag::Bend(from, to) => {
                let centres = props.draft.scene().drawing.centres();
                let offset = point - *centres.get(from)?;
                Some(Edit::Bend(
                    from,
                    to,
                    if from == to {
                        offset.degrees(15)
                    } else {
                        offset.dot((*centres.get(to)? - centres[from]).unit().left()) as i32
                    },
                ))
            }
            Drag::NewEdge(..) => None,
        }
    }

    fn apply(&mut self, gesture: Gesture, with_shift: bool, props: &Props) {
        match (gesture, self.drag.take()) {
            (Gesture::Press(at), _) => {
                // A field reports its text on losing the focus, which must come before it is drawn again.
                dom::find(".editor input:focus").map(|field| field.blur());
                let point = self.camera.unzoomed(at);
                self.drag = self.part_at(point).map(|part| match part {
                    Part::State(state) if with_shift || self.scene.drawing.node_at(point, -6.0).is_none() => {
                        Drag::NewEdge(state, point)
                    }
                    Part::State(state) => Drag::State(state, self.scene.drawing.centres()[state] - point),
                    Part::Edge(from, to) => Drag::Bend(from, to),
                });
            }
            (Gesture::Drag(_, by), None) => self.camera.shift = self.camera.shift + by,
            (Gesture::Drag(at, _), Some(Drag::NewEdge(from, _))) => {
                self.drag = Some(Drag::NewEdge(from, self.camera.unzoomed(at)))
            }
            (Gesture::Drag(at, _), Some(drag)) => {
                let preview = self
                    .dragged(drag, self.camera.unzoomed(at), props)
                    .and_then(|edit| props.draft.edited(&edit).ok());
                (self.scene, self.drag) =
                    (preview.map_or_else(|| self.scene.clone(), |draft| draft.scene()), Some(drag));
            }
            (Gesture::Drop(at), Some(Drag::NewEdge(from, _))) => {
                if let Some(to) = self.scene.drawing.node_at(self.camera.unzoomed(at), 12.0) {
                    (self.selected, self.pending) = (Some(Part::State(from)), Some(Pending::Edge));
                    self.choose(Part::State(to), props);
                }
            }
            (Gesture::Drop(at), Some(drag)) => self
                .dragged(drag, self.camera.unzoomed(at), props)
                .into_iter()
                .for_each(|edit| props.onedit.emit(edit)),
            (Gesture::Tap(at), _) => self.tap(self.camera.unzoomed(at), props),
            _ => self.scene = props.draft.scene(),
        }
    }

    fn tap(&mut self, point: Point, props: &Props) {
        match (self.selected, self.pending, self.part_at(point)) {
            (Some(Part::State(state)), Some(Pending::Move), _) => {
                self.pending = None;
                props.onedit.emit(Edit::Move(state, point));
            }
            (_, _, Some(part)) => self.choose(part, props),
            (None, _, None) => props.onedit.emit(Edit::AddState(Some(point))),
            (Some(_), _, None) => (self.selected, self.pending) = (None, None),
        }
    }

    fn delete(&mut self, part: Part, props: &Props) {
        (self.selected, self.pending) = (None, None);
        dom::focus_soon(".toolbar button".to_owned());
        props.onedit.emit(match part {
            Part::State(state) => Edit::Delete(state),
            Part::Edge(from, to) => Edit::Disconnect(from, to),
        });
    }

    /// `part` is that of the button with the focus, or `None` in a label's field.
    fn key(&mut self, event: &KeyboardEvent, part: Option<Part>, props: &Props) {
        match (event.key().as_str(), part, camera::arrow(event), self.selected) {
            ("Enter" | "Escape", None, _, Some(Part::Edge(from, to))) => {
                // Leaving the field is what makes it report its text.
                dom::find(&format!("#edge-{from}-{to}")).map(|button| button.focus());
                self.selected = None;
            }
            ("Escape", ..) => (self.selected, self.pending) = (None, None),
            ("Delete" | "Backspace", Some(part), ..) => self.delete(part, props),
            (_, Some(Part::State(state)), Some(way), _) => {
                props.onedit.emit(Edit::Move(state, self.scene.drawing.centres()[state] + way * NUDGE))
            }
            _ => return,
        }
        event.prevent_default();
    }
}

fn placed(at: Point) -> String {
    format!("left:{}px;top:{}px", Decimal(at.x), Decimal(at.y))
}

impl Component for Canvas {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let scene = context.props().draft.scene();
        Self {
            scene,
            selected: None,
            pending: None,
            view: NodeRef::default(),
            camera: Camera::default(),
            drag: None,
            wheel: None,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let (Some(view), props) = (self.view.cast::<Element>(), context.props()) else { return false };
        match message {
            Message::Pointer(event) if dom::closest(&event, "input").is_some() => return false,
            Message::Pointer(event) => {
                let Some(gesture) = self.camera.pointer(&event, &view) else { return false };
                // A browser follows a tap with a `mousedown`, which would take the focus from the label just opened.
                if event.pointer_type() != "mouse" {
                    event.prevent_default();
                }
                self.apply(gesture, event.shift_key(), props)
            }
            Message::Wheel(event) => self.camera.wheel(&event, &view),
            Message::Key(event, part) => {
                self.key(&event, part, props);
                // Drawing again would put the old label back in a field that is being typed in.
                return event.default_prevented();
            }
            Message::Lens(Lens::Fit) => self.fit(),
            Message::Lens(lens) => self.camera.turn(lens),
            Message::Choose(part) => {
                self.choose(part, props);
                if let Some(Part::State(_)) = self.selected {
                    dom::focus_soon(".inspector input".to_owned());
                }
            }
            Message::Await(pending) => {
                self.pending = pending;
                if let Some(Part::State(state)) = self.selected {
                    dom::focus_soon(format!("#state-{state}"));
                }
            }
            Message::Delete => self.selected.into_iter().for_each(|part| self.delete(part, props)),
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let draft = &context.props().draft;
        if *draft != old.draft {
            let was_in_view = self.is_in_view();
            (self.scene, self.drag) = (draft.scene(), None);
            self.selected = self.selected.filter(|part| match *part {
                Part::State(_) => draft.machine.states().len() == old.draft.machine.states().len(),
                Part::Edge(from, to) => self.link(from, to).is_some(),
            });
            if was_in_view && !self.is_in_view() {
                self.fit();
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link, mut scene) = (context.props(), context.link(), self.scene.clone());
        let (names, centres) = (props.draft.machine.states(), scene.drawing.centres());
        let handle = |part: Part, id: String, name: String, at: Point| {
            let (onclick, onkeydown) = (
                link.callback(move |_| Message::Choose(part)),
                link.callback(move |event| Message::Key(event, Some(part))),
            );
            html! { <button type="button" class="handle" key={id.clone()} {id} aria-label={name} style={placed(at)} {onclick} {onkeydown} /> }
        };
        let states = names.iter().enumerate().map(|(state, name)| {
            handle(Part::State(state), format!("state-{state}"), format!("State {name}"), centres[state])
        });
        let edges = scene.graph.links.iter().enumerate().map(|(index, edge)| {
            let name =
                format!("Edge from {} to {} on {}", names[edge.from], names[edge.to], edge.label.plain());
            handle(
                Part::Edge(edge.from, edge.to),
                format!("edge-{}-{}", edge.from, edge.to),
                name,
                scene.drawing.label_centre(index),
            )
        });
        let handles: Html = states.chain(edges).collect();
        let mut label_field = Html::default();
        match self.selected {
            Some(Part::State(state)) => scene.nodes[state].ringed = true,
            Some(Part::Edge(from, to)) => {
                if let Some(index) = self.link(from, to) {
                    scene.links[index].classes = " lit".to_owned();
                    let input = field(
                        "name",
                        "Label",
                        &props.draft.labels(from, to),
                        true,
                        props.onedit.reform(move |text| Edit::Label(from, to, text)),
                    );
                    let onkeydown = link.callback(|event| Message::Key(event, None));
                    label_field = html! { <div class="label-field" style={placed(scene.drawing.label_centre(index))} {onkeydown}>{ input }</div> };
                }
            }
            None => {}
        }
        let view = scene.view();
        let mut svg = scene.svg(
            view,
            &format!(
                "data-diagram=\"{}\" aria-hidden=\"true\" style=\"{}\"",
                props.slot.key(),
                placed(view.min)
            ),
        );
        if let Some(Drag::NewEdge(from, to)) = self.drag {
            svg.insert_str(
                svg.len() - "</svg>".len(),
                &format!("<path class=\"rubber\" d=\"M{}L{to}\"/>", centres[from]),
            );
        }
        let world = html! { <div class="world" style={self.camera.style()}>{ markup(svg) }{ handles }{ label_field }</div> };
        let surface = camera::surface(
            classes!("view", "canvas", "still"),
            &self.view,
            link.callback(Message::Pointer),
            world,
        );
        let lenses = tag("div", "lenses", camera::lens_buttons(&link.callback(Message::Lens)));
        html! { <>{ tag("div", "figure", vec![surface, lenses]) }{ inspector::bar(self, context) }</> }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first {
            self.wheel = camera::listen_to_wheel(&self.view, context.link().callback(Message::Wheel));
            context.link().send_message(Message::Lens(Lens::Fit));
        }
    }
}
