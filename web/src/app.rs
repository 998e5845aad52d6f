//! Runs the reducer, and after each action brings the world in line with the state: the lesson, the
//! address, storage, the LMS and the parent page.

use crate::components::{self, Ui};
use crate::listeners;
use crate::services::address::Address;
use crate::services::gradebook::Gradebook;
use crate::services::job::{Job, PATIENCE_MS};
use crate::services::parent::Parent;
use crate::services::scorm::Lms;
use crate::services::{dom, storage};
use crate::state::{Action, Remarks, State};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::Date;
use kleene_core::Result;
use kleene_formats::{Problem, package};
use kleene_lesson::{Frame, Lesson, Moment, read_operands};
use std::rc::Rc;
use yew::prelude::*;

/// So long after the last key, a slow problem is solved.
const PAUSE_MS: u32 = 250;
/// A key may be held, or come up in another window.
const LONGEST_PRESS_MS: u32 = 400;

/// Whether reading the text would itself hold up the next key.
fn is_long_text(action: &Action) -> bool {
    matches!(action, Action::Type(_, text) if text.len() > 50_000)
}

pub enum Message {
    Do(Action),
    Key(KeyboardEvent),
    /// Go on with the construction that is running.
    Resume,
    /// Look again at what depends on the browser alone.
    Refresh,
    /// A key or a pointer has gone down, or come up.
    Press(bool),
    Leave,
}

pub struct App {
    state: State,
    send: Callback<Action>,
    /// The piece of work and the problem that were last handed to a job.
    solved: Option<(usize, Problem)>,
    job: Option<Job>,
    frame: Option<(Rc<Lesson>, Moment, Rc<Frame>)>,
    address: Address,
    keeper: storage::Keeper,
    parent: Option<Parent>,
    gradebook: Gradebook,
    /// Whether the last text that was typed took long to solve and draw.
    is_slow: bool,
    /// Runs while a slow problem waits for a pause in the typing.
    pause_timer: Option<Timeout>,
    /// Runs while a key or a pointer is down. A change of address holds up the frame, so it waits until then.
    press_timer: Option<Timeout>,
    play_timer: Option<Timeout>,
    _listeners: Vec<EventListener>,
}

impl App {
    /// The address, or else what an instructor put into the page, or else the latest work.
    fn arrive(&mut self) {
        let slot =
            gloo::utils::document().get_element_by_id("kleene-start").and_then(|slot| slot.text_content());
        let start = package::read_start(&slot.unwrap_or_default()).unwrap_or_default();
        let is_graded =
            |problem: &Problem| ["embed", "practice"].iter().all(|mode| problem.text("mode").contains(mode));
        if start.first().is_some_and(is_graded) {
            (self.state.practice.set, self.gradebook.lms) = (start, Lms::find());
            return self.gradebook.load(&mut self.state);
        }
        let link = Address::read();
        let is_bare = link.as_ref().is_ok_and(Problem::is_empty);
        if is_bare || link.is_err() {
            let first = start.into_iter().next().unwrap_or_else(|| self.latest_work());
            self.state.reduce(Action::Arrive(Ok(first)));
        }
        if !is_bare {
            self.state.reduce(Action::Arrive(link));
        }
        if self.state.problem.is_empty() {
            let notice = self.state.notice.take();
            self.state.reduce(Action::Arrive(Ok(Problem::default())));
            self.state.notice = notice;
        }
    }

    /// What this browser last kept, or else no problem, in the notation last chosen.
    fn latest_work(&self) -> Problem {
        let latest = self.parent.is_none().then(|| storage::recent().into_iter().next()).flatten();
        latest.map(|entry| entry.problem).unwrap_or_else(|| match self.state.preferences.text("notation") {
            "" => Problem::default(),
            notation => Problem::of(&[("notation", notation)]),
        })
    }

    fn start_job(&mut self) {
        if self.state.is_practising() {
            self.gradebook.load(&mut self.state);
        }
        let (readings, state) = (read_operands(&self.state.problem), &mut self.state);
        let remarks = |reading: &Result<kleene_formats::Reading>| match reading {
            Ok(reading) => {
                Remarks { error: None, warnings: reading.warnings.clone(), plus_flip: reading.plus_flip }
            }
            Err(error) => Remarks { error: Some(error.clone()), ..Remarks::default() },
        };
        (state.remarks, state.failure, state.working) = (readings.iter().map(remarks).collect(), None, None);
        self.solved = Some((self.state.opened, self.state.problem.clone()));
        self.job = readings
            .into_iter()
            .collect::<Result<_>>()
            .ok()
            .map(|inputs| Job::new(self.state.problem.clone(), inputs));
    }

    fn run_job(&mut self, context: &Context<Self>) {
        let Some(job) = &mut self.job else { return };
        match job.run(context.link().callback(|()| Message::Resume)) {
            None => return self.state.working = job.progress(),
            Some(Ok(lesson)) => self.state.lesson = Some(Rc::new(lesson)),
            Some(Err(error)) => self.state.failure = Some(error),
        }
        (self.job, self.state.working) = (None, None);
        self.state.settle_progress();
    }

    fn act(&mut self, action: Action) {
        let (is_arrival, was_presenting) =
            (matches!(action, Action::Arrive(_)), self.state.has_mode("present"));
        if matches!(action, Action::Cancel) {
            self.job = None;
        }
        self.state.reduce(action);
        if is_arrival {
            self.address.arrived(self.state.opened, false);
        } else if was_presenting != self.state.has_mode("present") {
            dom::set_full_screen(!was_presenting);
        }
        let send = self.send.clone();
        self.play_timer =
            self.state.is_playing.then(|| Timeout::new(self.state.pace(), move || send.emit(Action::Tick)));
    }

    /// Brings the address and storage up to date.
    fn keep_work(&mut self, context: &Context<Self>) {
        if self.state.practice.set.is_empty() && self.press_timer.is_none() {
            let (snapshot, retry) = (self.state.snapshot(), context.link().callback(|()| Message::Refresh));
            self.address.show(&snapshot, self.state.opened, self.parent.is_none(), retry);
            self.keeper.keep(&mut self.state, &snapshot);
        }
    }

    /// Returns whether there is anything new to show.
    fn press(&mut self, is_down: bool, context: &Context<Self>) -> bool {
        let (release, trouble) = (context.link().callback(Message::Press), self.state.storage_trouble);
        let timer = self.press_timer.take().filter(|_| is_down);
        self.press_timer =
            timer.or_else(|| is_down.then(|| Timeout::new(LONGEST_PRESS_MS, move || release.emit(false))));
        self.keep_work(context);
        trouble != self.state.storage_trouble
    }

    fn settle(&mut self, context: &Context<Self>, may_run: bool) {
        let is_new = self.pause_timer.is_none()
            && self.solved.as_ref().is_none_or(|(opened, problem)| {
                (*opened, problem) != (self.state.opened, &self.state.problem)
            });
        if is_new {
            self.start_job();
        }
        if is_new || may_run {
            self.run_job(context);
        }
        if self.gradebook.keep(&mut self.state) {
            self.parent.iter().for_each(|parent| parent.tell_score(&self.state.practice.course));
        }
        let (moment, state) = (self.state.moment(), &self.state);
        if let Some(lesson) = state
            .lesson
            .as_ref()
            .filter(|lesson| self.frame.as_ref().is_none_or(|shown| (&shown.0, shown.1) != (lesson, moment)))
        {
            let frame = Rc::new(lesson.frame(moment));
            self.parent.iter().for_each(|parent| parent.tell_step(lesson, moment, &frame.narration));
            self.frame = Some((lesson.clone(), moment, frame));
        }
        self.keep_work(context);
        let state = &self.state;
        self.parent.iter_mut().for_each(|parent| parent.tell_error(state));
        let theme = state.problem.get("theme").unwrap_or(state.preferences.text("theme"));
        dom::dress_page(theme, state.has_mode("present"));
    }
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let (keeper, preferences, storage_trouble) = storage::Keeper::open();
        let mut app = Self {
            state: State { preferences, storage_trouble, ..State::default() },
            send: context.link().callback(Message::Do),
            solved: None,
            job: None,
            frame: None,
            address: Address::default(),
            keeper,
            parent: Parent::find(),
            gradebook: Gradebook::default(),
            is_slow: false,
            pause_timer: None,
            press_timer: None,
            play_timer: None,
            _listeners: listeners::attach(context.link().callback(|message| message)),
        };
        app.arrive();
        app.address.arrived(app.state.opened, app.state.notice.is_some());
        app.settle(context, false);
        app.parent.iter().for_each(Parent::tell_ready);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let may_run = matches!(message, Message::Resume);
        let action = match message {
            Message::Do(action) => Some(action),
            Message::Key(event) => match listeners::action_for(&event, &self.state) {
                None => return false,
                action => action,
            },
            Message::Press(is_down) => return self.press(is_down, context),
            Message::Leave => {
                self.press(false, context);
                self.gradebook.keep(&mut self.state);
                return self.gradebook.lms.take().map(Lms::finish).is_some();
            }
            Message::Resume | Message::Refresh => None,
        };
        let (started, is_typing) = (Date::now(), matches!(action, Some(Action::Type(..))));
        let must_wait = is_typing && (self.is_slow || action.as_ref().is_some_and(is_long_text));
        let ends_pause = self.pause_timer.take().is_some() && !must_wait;
        if must_wait {
            let refresh = context.link().callback(|()| Message::Refresh);
            (self.job, self.state.working) = (None, None);
            (self.solved, self.pause_timer) = (None, Some(Timeout::new(PAUSE_MS, move || refresh.emit(()))));
        } else if ends_pause && action.is_some() {
            // Whatever is done next is done to the text as it now stands.
            self.settle(context, false);
        }
        action.into_iter().for_each(|action| self.act(action));
        self.settle(context, may_run);
        if ends_pause || (is_typing && !must_wait) {
            self.is_slow = Date::now() - started > PATIENCE_MS;
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let frame = self.frame.as_ref().filter(|_| self.state.lesson.is_some()).map(|frame| &*frame.2);
        components::page(
            &Ui { state: &self.state, send: &self.send, is_graded: self.gradebook.lms.is_some() },
            frame,
        )
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.parent.iter_mut().for_each(Parent::fit_frame);
    }
}
