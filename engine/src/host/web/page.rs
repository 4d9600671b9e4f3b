//! The page's life: its frames, its messages, and its end.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/src/host/web/page.js")]
extern "C" {
    pub fn now() -> f64;
    pub fn random() -> u32;
    pub fn browser() -> String;
    pub fn print(text: &str);
    pub fn log(level: u32, text: &str);
    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    pub fn begin(title: &str, is_headless: bool, is_played: bool);
    pub fn end();
    pub fn fail(text: &str);
    #[cfg(debug_assertions)]
    #[wasm_bindgen(js_name = listenToTool)]
    pub fn listen_to_tool(receive: JsValue) -> Option<String>;
    fn animate(ready: JsValue, frame: JsValue);
    #[wasm_bindgen(js_name = leave)]
    fn throw_to_page();
}

/// Goes back to the browser by an exception, which drops nothing and pops nothing off the stack.
pub(super) fn leave() -> ! {
    throw_to_page();
    unreachable!("the page's `leave` throws")
}

/// Once the promise `ready` is kept, calls `frame` with the time until it returns false.
///
/// It never returns, so a game may borrow from its `main`, as it may on any other host.
pub(super) fn call_each_frame<'a>(ready: JsValue, frame: impl FnMut(f64) -> bool + 'a) -> ! {
    let frame: Box<dyn FnMut(f64) -> bool + 'a> = Box::new(frame);
    // SAFETY: all that `frame` borrows is on the stack above, which `leave` keeps for good.
    let frame: Box<dyn FnMut(f64) -> bool> = unsafe { std::mem::transmute(frame) };
    animate(ready, Closure::wrap(frame).into_js_value());
    leave()
}
