//! Files in and out, and the clipboard.

use super::dom;
use crate::state::Action;
use gloo::utils::{document, window};
use js_sys::{Array, Uint8Array};
use kleene_core::{Error, Result, limits};
use kleene_lesson::Slot;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, File, HtmlCanvasElement, HtmlElement, HtmlImageElement,
    Url,
};
use yew::Callback;

pub fn open(file: File, slot: Slot, send: Callback<Action>) {
    let text = async move {
        limits::FILE_BYTES.check(file.size() as usize)?;
        let buffer = JsFuture::from(file.array_buffer())
            .await
            .map_err(|_| Error::input("The browser could not read this file."))?;
        kleene_formats::decode(&Uint8Array::new(&buffer).to_vec())
    };
    spawn_local(async move { send.emit(Action::Load(slot, text.await)) });
}

/// An address for `bytes`, good for a minute.
fn address_of(bytes: &[u8], media_type: &str) -> Option<String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob =
        Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &options).ok()?;
    let address = Url::create_object_url_with_blob(&blob).ok()?;
    let spent = address.clone();
    gloo::timers::callback::Timeout::new(60_000, move || drop(Url::revoke_object_url(&spent))).forget();
    Some(address)
}

pub fn download_from(name: &str, address: &str) -> Option<()> {
    let link: HtmlElement = document().create_element("a").ok()?.unchecked_into();
    link.set_attribute("href", address).and(link.set_attribute("download", name)).ok()?;
    link.click();
    Some(())
}

/// A sandbox blocks this without a word, so whatever is text is also shown to be copied.
pub fn download(name: &str, bytes: &[u8]) {
    address_of(bytes, "application/octet-stream").and_then(|address| download_from(name, &address));
}

pub fn open_in_new_tab(html: &str) {
    address_of(html.as_bytes(), "text/html;charset=utf-8").map(|address| window().open_with_url(&address));
}

pub async fn copy(text: &str) -> bool {
    dom::succeeds(
        dom::get(&window().navigator(), "clipboard")
            .and_then(|clipboard| dom::call(&clipboard, "writeText", &[text.into()])),
    )
    .await
}

/// A data address of `svg` as a PNG on white, sharp enough for a slide.
pub async fn png(svg: &str) -> Option<String> {
    const LONGEST_SIDE: f64 = 8000.0;
    let image = HtmlImageElement::new().ok()?;
    image.set_src(&format!("data:image/svg+xml,{}", js_sys::encode_uri_component(svg).as_string()?));
    JsFuture::from(image.decode()).await.ok()?;
    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let scale = (LONGEST_SIDE / width.max(height)).min(3.0);
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width((width * scale) as u32);
    canvas.set_height((height * scale) as u32);
    let pen: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    pen.set_fill_style_str("#fff");
    pen.fill_rect(0.0, 0.0, width * scale, height * scale);
    pen.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width * scale, height * scale)
        .ok()?;
    canvas.to_data_url().ok()
}

/// The text of `kleene.html`, from `boot.js`.
pub async fn one_file_page() -> Result<String> {
    let promise = js_sys::Promise::resolve(&dom::call(&window(), "kleeneOneFile", &[]).unwrap_or_default());
    let page = JsFuture::from(promise).await.ok().and_then(|page| page.as_string());
    page.ok_or_else(|| {
        Error::input("kleene.html could not be fetched from beside this page. Check the connection.")
    })
}
