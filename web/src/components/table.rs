//! The construction table. A long one has only the rows in view in the document.

use super::ui::rich;
use kleene_lesson::{Cell, Grid, Lesson, Moment};
use std::ops::Range;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

const MOST_ROWS_IN_FULL: usize = 100;
const LEAST_ZOOM: i32 = 72;
/// So that scrolling does not outrun the rows.
const SPARE_ROWS: usize = 6;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lesson: Rc<Lesson>,
    pub moment: Moment,
    pub grid: Grid,
    pub onstep: Callback<usize>,
}

pub enum Change {
    Scrolled,
    /// The rows have been measured anew, or the fonts have had time to arrive and move them.
    Measured,
}

pub struct Table {
    scroller: NodeRef,
    /// In pixels, as last measured.
    row_height: usize,
    view_height: usize,
    top: usize,
    /// Rows kept beyond each edge of the view. A step needs none until the user scrolls.
    spare: usize,
    /// Whether the step has changed since the current row was last brought into view.
    must_follow: bool,
    /// In percent. It only falls within a lesson, so that the type does not change size to and fro.
    zoom: i32,
}

impl Table {
    fn window(&self, rows: usize) -> Range<usize> {
        if rows <= MOST_ROWS_IN_FULL {
            return 0..rows;
        }
        let first = (self.top / self.row_height).saturating_sub(self.spare).min(rows - 1);
        first..rows.min(first + self.view_height / self.row_height + 1 + 2 * self.spare)
    }

    /// Where a long table will be scrolled to, so that the right rows are drawn at once.
    fn aim(&mut self, grid: &Grid) {
        let (row, height) = (
            grid.current.unwrap_or(self.top / self.row_height).min(grid.rows.saturating_sub(1)),
            self.row_height,
        );
        // After a jump, the rows on both sides are shown.
        if (row * height).abs_diff(self.top + self.view_height / 2) > self.view_height {
            self.top = row.saturating_sub(self.view_height / height / 2) * height;
        }
        self.top = self
            .top
            .min(row * height)
            .max(((row + 3) * height).saturating_sub(self.view_height))
            .min(row * height);
        (self.must_follow, self.spare) = (true, 0);
    }

    /// Shrinks a table that is a little too wide, which reads better than one that scrolls sideways.
    fn fit(&mut self, scroller: &Element) -> Option<()> {
        let table = scroller.query_selector("table").ok()??;
        let set = |zoom: i32| {
            let style = format!("zoom:{zoom}%");
            // Even the same style would have the table laid out again.
            (table.get_attribute("style").as_ref() == Some(&style)
                || table.set_attribute("style", &style).is_ok())
            .then_some(())
        };
        set(self.zoom)?;
        if scroller.scroll_width() > scroller.client_width() {
            self.zoom = (self.zoom * scroller.client_width() / scroller.scroll_width() - 2).max(LEAST_ZOOM);
        }
        set(self.zoom)
    }

    /// Scrolls the table alone: `scrollIntoView` would also scroll the page that holds a frame.
    fn follow(&self, scroller: &Element) -> Option<()> {
        let current = scroller
            .query_selector("td.current")
            .ok()?
            .or(scroller.query_selector("tr.current > *").ok()?)?;
        let (cell, view) = (current.get_bounding_client_rect(), scroller.get_bounding_client_rect());
        let head = scroller.query_selector("thead").ok()??.get_bounding_client_rect().height();
        let fresh = scroller
            .query_selector("tr.fresh")
            .ok()?
            .map_or(0.0, |row| row.get_bounding_client_rect().bottom());
        let shift = |low: f64, high: f64, view_low: f64, view_high: f64| {
            (high - view_high).max(0.0).min(low - view_low) as i32
        };
        let down = shift(
            cell.top(),
            cell.bottom().max(fresh) + 4.0,
            view.top() + head,
            view.top() + f64::from(scroller.client_height()),
        );
        scroller.set_scroll_top(scroller.scroll_top() + down);
        scroller.set_scroll_left(
            scroller.scroll_left() + shift(cell.left(), cell.right(), view.left(), view.right()),
        );
        Some(())
    }
}

impl Component for Table {
    type Message = Change;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut table = Self {
            scroller: NodeRef::default(),
            row_height: 36,
            view_height: 500,
            top: 0,
            spare: 0,
            must_follow: true,
            zoom: 100,
        };
        table.aim(&context.props().grid);
        table
    }

    fn update(&mut self, context: &Context<Self>, change: Change) -> bool {
        if !matches!(change, Change::Scrolled) {
            (self.must_follow, self.zoom) = (true, 100);
            return true;
        }
        let before = self.window(context.props().grid.rows);
        let top = self.scroller.cast::<Element>().map_or(0, |scroller| scroller.scroll_top().max(0) as usize);
        if std::mem::replace(&mut self.top, top) != top {
            self.spare = SPARE_ROWS;
        }
        before != self.window(context.props().grid.rows)
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let props = context.props();
        let has_changed = (&old.lesson, old.moment) != (&props.lesson, props.moment);
        if old.lesson != props.lesson {
            self.zoom = 100;
        }
        if has_changed {
            self.aim(&props.grid);
        }
        has_changed
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { lesson, moment, grid, onstep } = context.props();
        let (notation, window) = (lesson.notation(), self.window(grid.rows));
        let cell = |(column, cell): (usize, &Cell)| {
            let onclick = cell.step.map(|step| onstep.reform(move |_| step));
            let class = classes!(cell.is_current.then_some("current"), cell.step.map(|_| "filled"));
            html! { <@{if column == 0 { "th" } else { "td" }} scope={(column == 0).then_some("row")} {class} {onclick}><span>{ rich(&cell.text, notation) }</span></@> }
        };
        let row = |index: usize| {
            let row = lesson.row(*moment, index);
            let class = classes!(
                (grid.current == Some(index)).then_some("current"),
                row.is_faded.then_some("faded"),
                row.is_fresh.then_some("fresh")
            );
            html! { <tr key={index} data-row={row.key} data-of={row.id} data-members={row.members} {class} aria-rowindex={(index + 2).to_string()}>{ row.cells.iter().enumerate().map(cell).collect::<Html>() }</tr> }
        };
        let heads = grid.head.iter().map(|title| html! { <th scope="col">{ rich(title, notation) }</th> });
        let padding = format!(
            "margin:{}px 0 {}px",
            window.start * self.row_height,
            (grid.rows - window.end) * self.row_height
        );
        let class = classes!(
            grid.has_two_lines.then_some("two-lines"),
            (grid.rows > MOST_ROWS_IN_FULL).then_some("long")
        );
        html! {
            <div class="scroller" ref={&self.scroller} tabindex="0" role="group" aria-label="Rows" onscroll={context.link().callback(|_| Change::Scrolled)}>
                <div style={padding}>
                    <table aria-label="Construction table" {class} aria-rowcount={(grid.rows + 1).to_string()}>
                        <thead><tr aria-rowindex="1">{ heads.collect::<Html>() }</tr></thead>
                        <tbody>{ window.map(row).collect::<Html>() }</tbody>
                    </table>
                </div>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first {
            let link = context.link().clone();
            gloo::timers::callback::Timeout::new(120, move || link.send_message(Change::Measured)).forget();
        }
        let Some(scroller) =
            self.scroller.cast::<Element>().filter(|_| std::mem::take(&mut self.must_follow))
        else {
            return;
        };
        if context.props().grid.rows > MOST_ROWS_IN_FULL {
            let row = scroller
                .query_selector("tbody tr")
                .ok()
                .flatten()
                .map(|row| row.unchecked_into::<HtmlElement>().offset_height().max(1) as usize);
            let measures = (row.unwrap_or(self.row_height), scroller.client_height().max(0) as usize);
            if (self.row_height, self.view_height) != measures {
                (self.row_height, self.view_height) = measures;
                self.aim(&context.props().grid);
                return context.link().send_message(Change::Measured);
            }
            scroller.query_selector("table").ok().flatten().map(|table| table.remove_attribute("style"));
            scroller.set_scroll_top(self.top as i32);
        } else {
            self.fit(&scroller);
        }
        self.follow(&scroller);
    }
}
