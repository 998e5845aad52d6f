//! The transition table, with a field for each cell.

use crate::components::ui::{Button, Ui, field, labelled, tag};
use kleene_lesson::edit::{Draft, Edit};
use yew::prelude::*;

pub fn table(ui: &Ui, draft: &Draft, onedit: &Callback<Edit>) -> Html {
    let (machine, columns) = (&draft.machine, draft.columns());
    let row = |(state, name): (usize, &String)| {
        let mark = |title: &str, is_marked: bool, edit: Edit| {
            let onchange = onedit.reform(move |_| edit.clone());
            html! { <input type="checkbox" aria-label={format!("{name} is {}", ui.words(title))} checked={is_marked} {onchange} /> }
        };
        let mut cells = vec![
            field(
                "name",
                &format!("Name of {name}"),
                name,
                true,
                onedit.reform(move |name| Edit::Rename(state, name)),
            ),
            mark("a start", machine.is_start(state), Edit::ToggleStart(state)),
            mark("final", machine.is_final(state), Edit::ToggleFinal(state)),
        ];
        for (label, heading) in &columns {
            let (title, column) =
                (format!("From {name} on {}", heading.plain(ui.state.notation())), label.clone());
            cells.push(field(
                "name",
                &title,
                &draft.cell(state, label),
                true,
                onedit.reform(move |text| Edit::Cell(state, column.clone(), text)),
            ));
        }
        cells.push(Button::cross(&format!("Delete {name}")).sends(onedit, Edit::Delete(state)));
        tag("tr", "", cells.into_iter().map(|cell| tag("td", "", vec![cell])).collect())
    };
    let titles = ["State", "Start", "Final"]
        .map(|title| ui.words(title).into())
        .into_iter()
        .chain(columns.iter().map(|(_, heading)| ui.rich(heading)));
    let head = titles
        .chain([tag("span", "unseen", vec!["Delete".into()])])
        .map(|title| tag("th", "", vec![title]))
        .collect();
    let body = tag("tbody", "", machine.states().iter().enumerate().map(row).collect());
    let more = labelled(
        &ui.words("Add letters"),
        field("name", &ui.words("Add letters"), "", true, onedit.reform(Edit::AddLetters)),
    );
    html! { <div class="scroller"><table aria-label="Transition table">{ tag("thead", "", vec![tag("tr", "", head)]) }{ body }</table>{ more }</div> }
}
