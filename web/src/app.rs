//! Runs the reducer, and after each action brings the world in line with the state: the lesson, the
//! address, storage, the LMS and the parent page.

use crate::components::{self, Ui};
use crate::listeners;
use crate::services::address::Address;
use crate::services::job::Job;
use crate::services::parent::Parent;
use crate::services::scorm::Lms;
use crate::services::{dom, storage};
use crate::state::{Action, Remarks, State};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use kleene_core::Result;
use kleene_formats::{Problem, package};
use kleene_lesson::progress::Course;
use kleene_lesson::{Frame, Lesson, Moment, read_operands};
use std::rc::Rc;
use yew::prelude::*;

pub enum Message {
    Do(Action),
    Key(KeyboardEvent),
    /// Go on with the construction that is running.
    Resume,
    /// Look again at what depends on the browser alone.
    Refresh,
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
    lms: Option<Lms>,
    /// As last stored or reported.
    course: Course,
    play_timer: Option<Timeout>,
    _listeners: Vec<EventListener>,
}

impl App {
    /// The address, or else what an instructor put into the page, or else the latest work.
    fn arrive(&mut self) {
        let slot =
            gloo::utils::document().get_element_by_id("kleene-start").and_then(|slot| slot.text_content());
        let start = package::read_start(&slot.unwrap_or_default()).unwrap_or_default();
        if start.first().is_some_and(|problem| problem.text("mode").contains("practice")) {
            self.state.practice.set = start;
            self.lms = Lms::find();
            self.load_progress();
            return self.state.open_exercise(self.state.practice.course.current);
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

    fn load_progress(&mut self) {
        let practice = &mut self.state.practice;
        let (subject, count) = (practice.subject_of(&self.state.problem), practice.set.len().max(1));
        if practice.subject.as_ref() == Some(&subject) {
            return;
        }
        let saved = self.lms.as_ref().map_or_else(|| storage::progress(&subject), Lms::progress);
        practice.course =
            saved.map_or(Ok(Course::new(count)), |text| Course::read(&text, count)).unwrap_or_else(|error| {
                self.state.notice = Some(error.message);
                Course::new(count)
            });
        (practice.subject, practice.attempt, practice.verdict) = (Some(subject), Default::default(), None);
        self.course = practice.course.clone();
    }

    fn start_job(&mut self) {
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
        if self.state.is_practising() {
            self.load_progress();
            self.state.settle_progress();
        }
    }

    fn report_progress(&mut self) {
        let practice = &self.state.practice;
        if practice.course == self.course {
            return;
        }
        self.course = practice.course.clone();
        match (&self.lms, &practice.subject) {
            (Some(lms), _) if !lms.report(&self.course) => {
                self.state.notice = Some(
                    "The LMS did not take your score. Check your connection before you go on.".to_owned(),
                )
            }
            (None, Some(subject)) => {
                self.state.storage_trouble = storage::keep_progress(subject, &self.course.write())
                    .err()
                    .or(self.state.storage_trouble);
            }
            _ => {}
        }
        self.parent.iter().for_each(|parent| parent.tell_score(&self.course));
    }

    fn settle(&mut self, context: &Context<Self>, may_run: bool) {
        let is_new = self
            .solved
            .as_ref()
            .is_none_or(|(opened, problem)| (*opened, problem) != (self.state.opened, &self.state.problem));
        if is_new {
            self.start_job();
        }
        if is_new || may_run {
            self.run_job(context);
        }
        self.report_progress();
        let (moment, state) = (self.state.moment(), &mut self.state);
        if let Some(lesson) = state
            .lesson
            .as_ref()
            .filter(|lesson| self.frame.as_ref().is_none_or(|shown| (&shown.0, shown.1) != (lesson, moment)))
        {
            self.frame = Some((lesson.clone(), moment, Rc::new(lesson.frame(moment))));
            self.parent.iter().for_each(|parent| parent.tell_step(lesson, moment));
        }
        if state.practice.set.is_empty() {
            let (snapshot, may_push) = (state.snapshot(), self.parent.is_none());
            self.address.show(
                &snapshot,
                state.opened,
                may_push,
                context.link().callback(|()| Message::Refresh),
            );
            self.keeper.keep(state, &snapshot);
        }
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
            lms: None,
            course: Course::default(),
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
            Message::Leave => return self.lms.take().map(Lms::finish).is_some(),
            Message::Resume | Message::Refresh => None,
        };
        if let Some(action) = action {
            let (is_arrival, was_presenting, step) = (
                matches!(action, Action::Arrive(_)),
                self.state.has_mode("present"),
                self.state.moment().step,
            );
            let is_refused = matches!(action, Action::Load(..) | Action::Type(..)) && self.state.is_locked();
            if matches!(action, Action::Cancel) {
                self.job = None;
            }
            if !is_refused {
                self.state.reduce(action);
            }
            if is_arrival {
                self.address.arrived(self.state.opened, false);
            } else if was_presenting != self.state.has_mode("present") {
                dom::set_full_screen(!was_presenting);
            }
            if step != self.state.moment().step {
                self.state.practice.verdict = None;
            }
            let send = self.send.clone();
            self.play_timer = self
                .state
                .is_playing
                .then(|| Timeout::new(self.state.pace(), move || send.emit(Action::Tick)));
        }
        self.settle(context, may_run);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let frame = self.frame.as_ref().filter(|_| self.state.lesson.is_some()).map(|frame| &*frame.2);
        components::page(&Ui { state: &self.state, send: &self.send, is_graded: self.lms.is_some() }, frame)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.parent.iter_mut().for_each(Parent::fit_frame);
    }
}
