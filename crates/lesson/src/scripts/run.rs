//! Running a word, a step for each letter: on one machine, or on a construction's result and its operands at once.

use super::{Script, choices};
use crate::figure::Figure;
use crate::picture::Lights;
use crate::setting::Setting;
use crate::{Board, Cell, Frame, Moment, Row, Slot, Tape, Text};
use kleene_core::words::Run;
use kleene_core::{Error, Machine, Move, Nfa, Result, StateId, Work};
use kleene_diagram::Math;
use serde_json::{Value, json};
use std::rc::Rc;

/// One machine reading the word.
struct Track {
    nfa: Nfa,
    run: Run,
}

enum Subject {
    Alone(Box<Figure>),
    /// A finished construction, with its result unless it has none.
    Construction(Box<dyn Script>, Option<Box<Figure>>),
}

pub(super) struct Running {
    setting: Rc<Setting>,
    subject: Subject,
    /// One for each of [`Self::runners`].
    tracks: Vec<Track>,
    verdicts: Vec<(String, bool)>,
}

/// Letters of the tape in view on each side of the head.
const TAPE_REACH: usize = 24;

/// Λ, typed for the empty word, unless it is a letter here.
fn meant<'a>(word: &'a str, alphabet: &[char]) -> &'a str {
    if word.parse().is_ok_and(|sign| "Λλε".contains(sign) && !alphabet.contains(&sign)) {
        ""
    } else {
        word
    }
}

impl Running {
    pub async fn alone(setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let figure = Figure::in_letters(Slot::A, &setting, work)?;
        Self::new(Subject::Alone(Box::new(figure)), setting, work).await
    }

    pub async fn beside(script: Box<dyn Script>, setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let result = script.shown_machine().map(|machine| {
            Box::new(Figure::lazy(Slot::Result, say!("The result"), &setting, Box::new(|| machine)))
        });
        if result.as_ref().is_some_and(|result| {
            result
                .machine()
                .edges()
                .iter()
                .any(|edge| edge.label.to_word().is_none_or(|word| word.chars().count() > 1))
        }) {
            return Err(Error::input(
                "This result has longer labels than single letters. Choose Continue with, then Run a word.",
            ));
        }
        Self::new(Subject::Construction(script, result), setting, work).await
    }

    async fn new(subject: Subject, setting: Rc<Setting>, work: &Work) -> Result<Self> {
        let mut script = Self { setting: setting.clone(), subject, tracks: Vec::new(), verdicts: Vec::new() };
        let machines: Vec<Rc<Machine>> =
            script.runners().iter().map(|figure| figure.machine().clone()).collect();
        for machine in &machines {
            let nfa = Nfa::new(machine, work)?;
            let run = Run::new(&nfa, meant(setting.problem.text("word"), machine.alphabet()), work).await?;
            script.tracks.push(Track { nfa, run });
        }
        for word in
            setting.problem.list("words").iter().filter(|_| {
                machines.len() == 1 || matches!(script.subject, Subject::Construction(_, Some(_)))
            })
        {
            let word = meant(word, machines[0].alphabet());
            let accepted = Run::new(&script.tracks[0].nfa, word, work).await?.accepted();
            script.verdicts.push((word.to_owned(), accepted));
        }
        Ok(script)
    }

    /// The machines that are run, the one that gives the verdict first. Operands that the result's states are made of are not run.
    fn runners(&self) -> Vec<&Figure> {
        match &self.subject {
            Subject::Alone(figure) => vec![figure],
            Subject::Construction(script, Some(result)) if script.members(&[]).is_some() => vec![result],
            Subject::Construction(script, result) => {
                result.as_deref().into_iter().chain(script.figures()).collect()
            }
        }
    }

    fn word(&self) -> &[char] {
        self.tracks[0].run.word()
    }

    /// How many letters have been read at `step`.
    fn read_at(&self, step: usize) -> usize {
        step.min(self.word().len())
    }

    /// Where the operands are after `read` letters, if the result's states say so.
    fn members(&self, read: usize) -> Option<(Vec<&Figure>, [Vec<StateId>; 2])> {
        let Subject::Construction(script, Some(_)) = &self.subject else { return None };
        Some((script.figures(), script.members(&self.tracks[0].run.states_after(read))?))
    }

    fn lights(&self, track: &Track, step: usize) -> Lights<'static> {
        let read = self.read_at(step);
        if read < step {
            return Lights { now: track.run.states_after(read), ..Lights::default() };
        }
        let Move { edges, joins, reached, .. } = track.run.explain(&track.nfa, read);
        let was = read.checked_sub(1).map(|before| track.run.states_after(before)).unwrap_or_default();
        Lights {
            was,
            now: reached,
            joined: joins.iter().map(|join| join.1).collect(),
            travelled: edges,
            lit: joins,
            ..Lights::default()
        }
    }

    fn operand_lights(&self, figure: &Figure, step: usize) -> Lights<'static> {
        if let Some(index) = self.runners().iter().position(|runner| runner.slot == figure.slot) {
            return self.lights(&self.tracks[index], step);
        }
        let own = |read| {
            self.members(read).map(|(_, parts)| parts[figure.slot as usize].clone()).unwrap_or_default()
        };
        let read = self.read_at(step);
        let was = if read == step && read > 0 { own(read - 1) } else { Vec::new() };
        let is_taken = |edge: &&kleene_core::Edge| {
            was.contains(&edge.from) && edge.label == kleene_core::Label::Letter(self.word()[read - 1])
        };
        Lights {
            travelled: figure
                .machine()
                .edges()
                .iter()
                .filter(is_taken)
                .map(|edge| (edge.from, edge.to))
                .collect(),
            was,
            now: own(read),
            ..Lights::default()
        }
    }

    fn place(figure: &Figure, states: &[StateId]) -> Text {
        if let [only] = states { figure.name(*only) } else { figure.set(states) }
    }

    fn sentence(&self, figure: &Figure, track: &Track, read: usize) -> Text {
        let detail = track.run.explain(&track.nfa, read);
        let joiners: Vec<_> = detail.joins.iter().map(|join| join.1).collect();
        let joins = if joiners.is_empty() {
            Text::default()
        } else {
            say!("By Λ-edges, with the head staying put, we can also be in {}.", figure.names(&joiners))
        };
        let Some(before) = read.checked_sub(1) else {
            return say!("Nothing has been read yet, and we begin in {}.", figure.names(&detail.landed))
                .then(joins);
        };
        let (was, letter) = (track.run.states_after(before), Math::letter(self.word()[before]));
        let stuck: Vec<_> = was
            .iter()
            .copied()
            .filter(|&state| !detail.edges.iter().any(|edge| edge.0 == state))
            .take(100)
            .collect();
        if was.is_empty() {
            say!("Reading {} changes nothing: every path has hung already.", letter)
        } else if !figure.machine().alphabet().contains(&self.word()[before]) {
            say!("{} is not in the alphabet, so no edge reads it and the word hangs.", letter)
        } else if detail.landed.is_empty() {
            say!("No edge reads {} from {}, so the word hangs.", letter, figure.names(&was))
        } else {
            let hung = if stuck.is_empty() {
                Text::default()
            } else {
                say!("Any path in {} hangs.", figure.names(&stuck))
            };
            say!(
                "Reading {} leads from {} to {}.",
                letter,
                Self::place(figure, &was),
                Self::place(figure, &detail.landed)
            )
            .then(hung)
            .then(joins)
        }
    }

    fn verdict(&self, figure: &Figure, track: &Track) -> Text {
        let (states, word) = (
            track.run.states_after(self.word().len()),
            self.setting.word(&self.word().iter().collect::<String>()).cut(30),
        );
        match (states.iter().find(|&&state| track.nfa.is_final(state)), states.len()) {
            (Some(&state), 1) => {
                say!("It ends in {}, which is final, so {} is accepted.", figure.name(state), word)
            }
            (Some(&state), _) => say!(
                "It can end in {}, which is final. One such path is enough, so {} is accepted.",
                figure.name(state),
                word
            ),
            (None, 0) => say!("No path reads the whole word, so {} is rejected.", word),
            (None, 1) => {
                say!("It ends in {}, which is not final, so {} is rejected.", figure.name(states[0]), word)
            }
            (None, _) => say!(
                "It can end in {}, but none of those is final, so {} is rejected.",
                figure.names(&states),
                word
            ),
        }
    }

    fn tape(&self, read: usize) -> Tape {
        let (start, end) = (read.saturating_sub(TAPE_REACH), (read + TAPE_REACH).min(self.word().len()));
        Tape {
            letters: self.word()[start..end].iter().map(|&letter| Text::letter(letter)).collect(),
            cut: (start, self.word().len() - end),
            read,
        }
    }

    /// The finished construction, if its table has a row for each state of the result.
    fn with_rows(&self) -> Option<&dyn Script> {
        match &self.subject {
            Subject::Construction(script, Some(_)) if script.has_a_row_a_state() => Some(script.as_ref()),
            _ => None,
        }
    }
}

impl Script for Running {
    fn steps(&self) -> usize {
        self.word().len() + 2
    }

    fn narrate(&self, step: usize) -> Text {
        let (runners, read) = (self.runners(), self.read_at(step));
        let told = |index: usize| match read < step {
            true => self.verdict(runners[index], &self.tracks[index]),
            false => self.sentence(runners[index], &self.tracks[index], read),
        };
        if let Subject::Construction(_, None) = self.subject {
            return say!("{}: {} {}: {}", runners[0].title, told(0), runners[1].title, told(1));
        }
        let beside = match (self.members(read), runners.get(1)) {
            (Some((figures, parts)), _) if read == step => {
                let places = figures.iter().zip(&parts).filter(|(_, states)| !states.is_empty());
                let places: Vec<_> = places
                    .map(|(figure, states)| {
                        say!("{} can be in {}", figure.title, Self::place(figure, states))
                    })
                    .collect();
                if places.is_empty() {
                    Text::default()
                } else {
                    say!("Sure enough, by now {}.", Text::and(&places))
                }
            }
            (None, Some(_)) if read < step => say!(
                "The old machine {} it.",
                if self.tracks[1].run.accepted() { "accepts" } else { "rejects" }
            ),
            (None, Some(old)) => {
                say!("The old machine is in {}.", Self::place(old, &self.tracks[1].run.states_after(read)))
            }
            _ => Text::default(),
        };
        told(0).then(beside)
    }

    fn frame(&self, moment: Moment) -> Frame {
        let (step, read, runners) = (moment.step, self.read_at(moment.step), self.runners());
        let head = std::iter::once(say!("Read so far"))
            .chain(runners.iter().map(|figure| say!("{} can be in", figure.title)));
        let mut frame = Frame {
            board: Some(Board::new(say!("The run"), head.collect(), read + 1, Some(read))),
            ..Frame::default()
        };
        match &self.subject {
            Subject::Alone(figure) => {
                frame.operands = vec![figure.panel(&self.lights(&self.tracks[0], step))];
                frame.result = choices::panel(figure, &self.tracks[0].nfa, self.word(), step, &self.setting);
            }
            Subject::Construction(script, result) => {
                let finished = script.frame(Moment::shown(script.steps() - 1));
                let operands: Vec<_> = script
                    .figures()
                    .iter()
                    .map(|figure| figure.panel(&self.operand_lights(figure, step)))
                    .collect();
                frame.operands = if operands.is_empty() { finished.operands } else { operands };
                frame.is_wide = finished.is_wide;
                if let (Some(result), Some(shown)) = (result, finished.result) {
                    result.place(&|| placed_like(result.machine(), &shown.scene));
                    frame.result = Some(crate::Panel {
                        title: shown.title,
                        ..result.panel(&self.lights(&self.tracks[0], step))
                    });
                }
                if let Some(mut board) = finished.board.filter(|_| self.with_rows().is_some()) {
                    board.grid.current = self.tracks[0].run.states_after(read).first().copied();
                    frame.board = Some(board);
                }
            }
        }
        frame.board.iter_mut().for_each(|board| board.tape = Some(self.tape(read)));
        frame
    }

    fn row(&self, moment: Moment, index: usize) -> Row {
        if let Some(script) = self.with_rows() {
            let mut row = script.row(Moment::shown(script.steps() - 1), index);
            let before = moment.step.checked_sub(1).filter(|&before| before < self.word().len());
            let taken = before
                .filter(|&before| self.tracks[0].run.states_after(before) == [index])
                .map(|before| self.word()[before]);
            let letters =
                std::iter::once(None).chain(self.runners()[0].machine().alphabet().iter().copied().map(Some));
            row.cells.iter_mut().zip(letters).for_each(|(cell, letter)| {
                cell.unlink();
                cell.is_current = letter.is_some() && letter == taken;
            });
            return row;
        }
        let start = index.saturating_sub(12);
        let prefix = say!(
            "{}{}",
            if start > 0 { "…" } else { "" },
            self.setting.word(&self.word()[start..index].iter().collect::<String>())
        );
        let place = |(figure, track): (&&Figure, &Track)| {
            Cell::found_at(index, Self::place(figure, &track.run.states_after(index)))
        };
        Row::new(
            index,
            std::iter::once(Cell::given(prefix))
                .chain(self.runners().iter().zip(&self.tracks).map(place))
                .collect(),
        )
    }

    fn machine(&self) -> Option<Rc<Machine>> {
        if let Subject::Construction(script, _) = &self.subject { script.machine() } else { None }
    }

    fn shown_machine(&self) -> Option<Rc<Machine>> {
        if let Subject::Construction(script, _) = &self.subject { script.shown_machine() } else { None }
    }

    fn state_count(&self) -> Option<usize> {
        if let Subject::Construction(script, _) = &self.subject { script.state_count() } else { None }
    }

    fn facts(&self) -> Value {
        if let Subject::Construction(script, None) = &self.subject {
            return script.facts();
        }
        let mut facts = json!({"accepted": self.tracks[0].run.accepted()});
        if self.setting.problem.get("words").is_some() {
            facts["verdicts"] = self.verdicts.iter().map(|verdict| verdict.1).collect();
        }
        facts
    }

    fn verdicts(&self) -> &[(String, bool)] {
        &self.verdicts
    }
}

/// Where the construction's last step had each of the machine's states.
fn placed_like(machine: &Machine, scene: &kleene_diagram::Scene) -> Option<Vec<kleene_diagram::Point>> {
    let (centres, nodes) = (scene.drawing.centres(), &scene.graph.nodes);
    let centre = |name: &String| Some(centres[nodes.iter().position(|node| node.label == Math::name(name))?]);
    machine.states().iter().map(centre).collect()
}
