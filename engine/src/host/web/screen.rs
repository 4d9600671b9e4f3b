//! The canvas and its WebGL context.

use glam::UVec2;
use wasm_bindgen::prelude::*;

use crate::base::area::Area;
use crate::base::error::{Error, Result};
use crate::host::Request;
use crate::systems::display::{Api, Display, Filter, GlContext, Layout, Panel};

#[wasm_bindgen(module = "/src/host/web/screen.js")]
extern "C" {
    type Surface;
    #[wasm_bindgen(constructor)]
    fn new() -> Surface;
    #[wasm_bindgen(method)]
    fn context(this: &Surface, is_webgl2: bool, keeps_picture: bool) -> JsValue;
    #[wasm_bindgen(method, js_name = isLost)]
    fn is_lost(this: &Surface) -> bool;
    #[wasm_bindgen(method, js_name = takeRestored)]
    fn take_restored(this: &Surface) -> bool;
    #[wasm_bindgen(method)]
    fn pixels(this: &Surface, axis: u32) -> u32;
    #[wasm_bindgen(method, js_name = setFullscreen)]
    fn set_fullscreen(this: &Surface, wanted: bool) -> bool;
    #[wasm_bindgen(method, js_name = showPointer)]
    fn show_pointer(this: &Surface, is_shown: bool);
    #[wasm_bindgen(method)]
    fn place(this: &Surface, area: &[i32], width: u32, height: u32);
}

pub(super) struct Screen {
    surface: Surface,
    api: Api,
    context: JsValue,
}

impl Screen {
    pub fn open<R>(
        request: &Request,
        mut accept: impl FnMut(&GlContext) -> Result<R>,
    ) -> Result<(Self, R)> {
        let (apis, lacking): (&[Api], _) = match request.api {
            None => (&[Api::Es3, Api::Es2], "WebGL"),
            Some(Api::Es2) => (&[Api::Es2], "WebGL 1"),
            Some(Api::Es3) => (&[Api::Es3], "WebGL 2"),
            Some(Api::Gl3) => {
                return Err(Error::new("a browser has no `gl3`: choose `es2` or `es3`"));
            }
        };
        let surface = Surface::new();
        for &api in apis {
            // A script may read the last picture of a run that ends by itself.
            let context = surface.context(api == Api::Es3, !request.needs_controls);
            if !context.is_null() {
                let accepted = accept(&GlContext { api, object: &context })?;
                return Ok((Self { surface, api, context }, accepted));
            }
        }
        Err(Error::new(format_args!(
            "This browser gives the game no {lacking}. Turn on hardware acceleration in its settings, or try another."
        )))
    }

    pub fn is_lost(&self) -> bool {
        self.surface.is_lost()
    }

    pub fn regain<R>(&mut self, accept: impl FnOnce(&GlContext) -> Result<R>) -> Option<Result<R>> {
        let context = GlContext { api: self.api, object: &self.context };
        self.surface.take_restored().then(|| accept(&context))
    }

    /// The mouse's place is given in pixels too.
    pub fn follow(&mut self, display: &mut Display, shows_pointer: Option<bool>) -> Panel {
        display.fullscreen = self.surface.set_fullscreen(display.fullscreen);
        self.surface.show_pointer(shows_pointer.unwrap_or(!display.fullscreen));
        let pixels = UVec2::new(self.surface.pixels(0), self.surface.pixels(1));
        Panel { pixels, points: pixels, ..Panel::default() }
    }

    /// The canvas is only as large as the picture. Where each pixel is simply repeated, it is not
    /// even enlarged: the browser does that as it puts the page together.
    pub fn arrange(&mut self, layout: Layout) -> Layout {
        let shown = layout.area.size().as_uvec2();
        let picture = layout.rotation.turned(layout.canvas * layout.detail);
        let is_repeated =
            layout.filter == Filter::Nearest && !layout.scanlines && shown % picture == UVec2::ZERO;
        let size = if is_repeated { picture } else { shown };
        let area = [layout.area.min, layout.area.size()].map(|pair| pair.to_array());
        self.surface.place(area.as_flattened(), size.x, size.y);
        Layout { window: size, area: Area::at(glam::IVec2::ZERO, size.as_ivec2()), ..layout }
    }
}
