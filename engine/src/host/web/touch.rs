//! The pad on a touch screen. The JavaScript half draws it, and says which controls are held.

use wasm_bindgen::prelude::*;

use crate::systems::input::Input;
use crate::systems::input::touch::TouchPad;

/// Controls are numbered: the stick's four directions, and then the buttons.
const FIRST_BUTTON: usize = 4;

#[wasm_bindgen(module = "/src/host/web/touch.js")]
extern "C" {
    type Overlay;
    #[wasm_bindgen(constructor)]
    fn new() -> Overlay;
    #[wasm_bindgen(method, js_name = isTouched)]
    fn is_touched(this: &Overlay) -> bool;
    #[wasm_bindgen(method)]
    fn show(
        this: &Overlay,
        has_stick: bool,
        names: Vec<String>,
        marks: Vec<String>,
        are_rare: &[u8],
    );
    /// The next change: twice a control's number, plus one if it went down.
    #[wasm_bindgen(method)]
    fn next(this: &Overlay) -> Option<usize>;
}

pub(super) struct Touch {
    overlay: Overlay,
    pad: TouchPad,
    revision: Option<u32>,
}

impl Touch {
    pub fn new() -> Self {
        Self { overlay: Overlay::new(), pad: TouchPad::default(), revision: None }
    }

    pub fn poll(&mut self, input: &mut Input) {
        if !self.overlay.is_touched() {
            return;
        }
        while let Some(change) = self.overlay.next() {
            self.set(change / 2, change % 2 == 1, input);
        }
        let revision = Some(input.touch_pad_revision());
        if std::mem::replace(&mut self.revision, revision) != revision
            && input.touch_pad() != self.pad
        {
            // The overlay tells again of all that is still held.
            (0..FIRST_BUTTON + self.pad.buttons.len())
                .for_each(|control| self.set(control, false, input));
            self.pad = input.touch_pad();
            let TouchPad { stick, buttons } = &self.pad;
            let names = buttons.iter().map(|button| button.name.clone()).collect();
            let marks = buttons.iter().map(|button| button.mark()).collect();
            let are_rare: Vec<u8> = buttons.iter().map(|button| button.is_rare.into()).collect();
            self.overlay.show(stick.iter().any(|way| !way.is_empty()), names, marks, &are_rare);
            self.poll(input);
        }
    }

    fn set(&self, control: usize, is_down: bool, input: &mut Input) {
        let button =
            control.checked_sub(FIRST_BUTTON).and_then(|index| self.pad.buttons.get(index));
        let of_stick = self.pad.stick.get(control).into_iter().flatten();
        for &binding in of_stick.chain(button.map(|button| &button.binding)) {
            input.touch(binding, is_down);
        }
    }
}
