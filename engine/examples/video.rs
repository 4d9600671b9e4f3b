//! A cut-scene from a Y4M file or a pipe:
//! `ffmpeg -i film.mp4 -pix_fmt yuv420p -f yuv4mpegpipe - | video --input -`

use std::path::PathBuf;

use mode13::prelude::*;
use mode13::{AssetPack, Video};

struct CutScene(Video);

impl Game for CutScene {
    fn update(&mut self, ctx: &mut Context) {
        if let Err(error) = self.0.update(&mut ctx.assets) {
            ctx.fail(error);
        }
        if self.0.is_finished() || ctx.input.any_pressed() {
            ctx.quit();
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        let size = self.0.size() * (canvas.size() / self.0.size()).min_element();
        canvas.sprite_in(self.0.sprite(), Rect::around(canvas.size() / 2.0, size));
    }
}

fn main() -> mode13::Result<()> {
    let app = App::new("Video", AssetPack::NONE);
    app.flag::<PathBuf>("input", "FILE", "a Y4M file, or - for standard input").run(|ctx| {
        let assets = &mut ctx.assets;
        let video = match ctx.flags.path("input") {
            Some(path) if path.as_os_str() == "-" => {
                Video::new(assets, "standard input", std::io::stdin())
            }
            Some(path) => Video::open(assets, path),
            None => Video::new(assets, "the sample", &include_bytes!("sample.y4m")[..]),
        };
        video.map(CutScene)
    })
}
