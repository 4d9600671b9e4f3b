//! `mode13 run`: builds a game, starts it, and keeps it up to date.
//!
//! Changed assets are baked here and sent to the running game. Changed code is built on another
//! thread, and the old game plays on until there is a new one to start.

mod browser;
mod process;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitStatus;
use std::thread::{self, JoinHandle};
use std::time::{Instant, SystemTime};
use std::{env, fs, mem};

use mode13_formats::reload::Message;

use super::cargo::{self, Build, Choice, Project};
use super::watch::{self, Files, REST};
use super::web::Site;
use super::{counted, report, say, warn};
use crate::Error;
use crate::bake::{Cache, Log, bake_folder, store_in};
use crate::error::{InFile, Result};
use crate::source::{absolute, walk};
use browser::Browser;
use process::Process;

/// The exit status of a game that was given a wrong command line.
const WRONG_FLAGS: i32 = 2;
const WAITING: &str = "Waiting for a change; Ctrl+C stops.";

/// Build and start the game in this folder, and show its files in it as they are saved
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 run
  mode13 run --web
  mode13 run -- --scale fit --seed 7")]
pub struct Arguments {
    #[command(flatten)]
    choice: Choice,
    /// Serve it as a page on localhost, and open that in a browser
    #[arg(long)]
    web: bool,
    /// The page's port [default: 8013, or the next that is free]
    #[arg(long, value_name = "N", requires = "web")]
    port: Option<u16>,
    /// Only print the page's address
    #[arg(long, requires = "web")]
    no_open: bool,
    /// Flags for the game
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    flags: Vec<OsString>,
}

/// With its files, if it is for a page.
type Built = (Build, Option<Site>);

struct Runner<'a> {
    project: Project,
    flags: &'a [OsString],
    game: Option<Process>,
    /// With `--web`, this takes the place of `game`.
    browser: Option<Browser>,
    /// Whether there is no game because the last one failed.
    has_failed: bool,
    /// With the time at which it began.
    building: Option<(JoinHandle<Result<Built>>, SystemTime)>,
    wants_build: bool,
    /// Why the last build failed, if it did.
    build_errors: Vec<String>,
    code: Files,
    /// What the last program was made from, other crates included.
    inputs: Vec<PathBuf>,
    assets: Files,
    /// A guess, until a build has told.
    assets_folder: PathBuf,
    last_bake: Log,
    bake_errors: Vec<Error>,
    /// The pack that the game has.
    pack: Vec<u8>,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let project = Project::find(&arguments.choice)?;
    let browser = || Browser::start(arguments.port, !arguments.no_open, &arguments.flags);
    let mut runner = Runner {
        assets_folder: from_here(&project.likely_assets()),
        project,
        flags: &arguments.flags,
        game: None,
        browser: arguments.web.then(browser).transpose()?,
        has_failed: false,
        building: None,
        wants_build: true,
        build_errors: Vec::new(),
        code: Files::default(),
        inputs: Vec::new(),
        assets: Files::default(),
        last_bake: Log { cache: Cache::keeping(), ..Log::default() },
        bake_errors: Vec::new(),
        pack: Vec::new(),
    };
    loop {
        runner.watch();
        runner.build()?;
        match runner.game.as_mut().and_then(Process::status) {
            None => thread::sleep(REST),
            Some(status) if status.success() => return Ok(()),
            Some(status) => runner.outlive(status)?,
        }
    }
}

/// Short, for messages that must fit on the canvas.
fn from_here(path: &Path) -> PathBuf {
    let rest = env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    rest.filter(|rest| rest.file_name().is_some()).unwrap_or(path).into()
}

impl Runner<'_> {
    /// A game that fails is started again at the next change, unless no change could help.
    fn outlive(&mut self, status: ExitStatus) -> Result<()> {
        let ending = format!("it ended with {status}");
        if status.code() == Some(WRONG_FLAGS) {
            return Err(ending).in_file(Path::new(&self.project.program));
        }
        say(format_args!("{}: {ending}. {WAITING}", self.project.program));
        (self.game, self.has_failed) = (None, true);
        Ok(())
    }

    fn watch(&mut self) {
        let inside = walk(&self.assets_folder, None).0.into_iter().map(|source| source.path);
        let assets = inside.chain(self.last_bake.files_read.iter().cloned());
        if self.assets.have_changed(assets) {
            // An asset may be what the build lacked, or the game.
            self.wants_build |= !self.build_errors.is_empty() || self.has_failed;
            self.bake();
        }
        let own = watch::code_under(self.project.folder(), &self.project.target_folder);
        let code = own.chain(self.inputs.iter().cloned());
        self.wants_build |=
            self.code.have_changed(code.chain([self.project.workspace.join("Cargo.toml")]));
    }

    fn build(&mut self) -> Result<()> {
        if let Some((thread, began)) = self.building.take_if(|(thread, _)| thread.is_finished()) {
            let build = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            self.take_build(build?)?;
            self.code.adopt(self.inputs.iter(), began);
        }
        if self.building.is_none() && mem::take(&mut self.wants_build) {
            let project = self.project.clone();
            let builder = self.browser.as_ref().map(|browser| browser.builder);
            let build = move || match builder {
                Some(builder) => builder.develop(&project),
                None => Ok((project.build("build", &[])?, None)),
            };
            self.building = Some((thread::spawn(build), SystemTime::now()));
        }
        Ok(())
    }

    fn take_build(&mut self, (Build { program, assets, errors }, code): Built) -> Result<()> {
        self.build_errors = errors;
        if let Some((folder, _)) = &assets {
            self.assets_folder = from_here(folder);
        }
        let Some(program) = program else {
            self.build_errors.push("The build failed: see the terminal.".into());
            say(WAITING);
            self.show_problems();
            return Ok(());
        };
        // The old game must give up the screen and the sound device first.
        (self.game, self.has_failed) = (None, false);
        match self.browser.as_mut().zip(code) {
            Some((browser, code)) => browser.show(&self.project, code)?,
            None => self.game = Some(Process::start(&program, self.flags)?),
        }
        self.last_bake.store = assets.as_ref().and_then(|(_, pack)| pack.parent()).map(store_in);
        self.pack = assets.and_then(|(_, pack)| fs::read(pack).ok()).unwrap_or_default();
        // Files may have been saved during the build. This also fills the cache.
        self.bake();
        let baked: Vec<_> = self.last_bake.files_read.iter().map(|path| absolute(path)).collect();
        let folders = [absolute(&self.assets_folder), self.project.target_folder.clone()];
        let is_code = |path: &PathBuf| {
            !baked.contains(path) && !folders.iter().any(|folder| path.starts_with(folder))
        };
        let inputs = cargo::inputs_of(&program);
        self.inputs = inputs.iter().map(|path| absolute(path)).filter(is_code).collect();
        say(format_args!("Started {}. Watching for changes.", self.project.program));
        Ok(())
    }

    fn bake(&mut self) {
        if self.pack.is_empty() || self.game.is_none() && self.browser.is_none() {
            return;
        }
        let began = Instant::now();
        let cache = mem::take(&mut self.last_bake.cache);
        let mut log = Log {
            cache,
            store: self.last_bake.store.take(),
            forgiven: Some(Vec::new()),
            ..Log::default()
        };
        let baked = bake_folder(&self.assets_folder, &mut log);
        let imports = counted(log.cache.take_imports(), "file");
        log.warnings.iter().filter(|new| !self.last_bake.warnings.contains(new)).for_each(warn);
        let mut errors: Vec<_> =
            log.forgiven.take().into_iter().flatten().map(Error::from).collect();
        self.last_bake = log;
        match baked {
            Ok(baked) if baked.bytes == self.pack => {}
            Ok(baked) => {
                self.send(&Message::Pack(baked.bytes.clone()));
                self.pack = baked.bytes;
                let millis = began.elapsed().as_millis();
                say(format_args!("Reloaded: {imports} imported, in {millis} ms."));
            }
            Err(error) => errors.push(error),
        }
        errors.iter().filter(|new| !self.bake_errors.contains(new)).for_each(report);
        if errors.is_empty() && !self.bake_errors.is_empty() {
            say("Every asset is sound again.");
        }
        self.bake_errors = errors;
        self.show_problems();
    }

    fn show_problems(&self) {
        let lines = self.bake_errors.iter().map(Error::to_string).chain(self.build_errors.clone());
        let text = lines.collect::<Vec<_>>().join("\n");
        self.send(&Message::Problems(text));
    }

    fn send(&self, message: &Message) {
        self.game.iter().for_each(|game| game.send(message));
        self.browser.iter().for_each(|browser| browser.server.send(message));
    }
}
