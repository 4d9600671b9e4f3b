//! Asks cargo about the game in the current folder, and has it built.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use serde::Deserialize;
use serde_json::Value as Json;

use crate::bake::FOLDER_VARIABLE;
use crate::error::{InFile, Problem, Result};

#[derive(Clone, Deserialize)]
pub struct Package {
    id: String,
    pub name: String,
    pub version: String,
    pub description: Option<String>,
    pub authors: Vec<String>,
    pub homepage: Option<String>,
    pub license: Option<String>,
    pub repository: Option<String>,
    pub manifest_path: PathBuf,
    pub metadata: Json,
    default_run: Option<String>,
    targets: Vec<Target>,
}

#[derive(Clone, Deserialize)]
struct Target {
    name: String,
    kind: Vec<String>,
}

#[derive(Deserialize)]
struct Workspace {
    packages: Vec<Package>,
    workspace_default_members: Vec<String>,
    workspace_root: PathBuf,
    target_directory: PathBuf,
}

/// The flags that choose a program.
#[derive(clap::Args)]
pub struct Choice {
    /// The program, if the package has several
    #[arg(long, value_name = "NAME")]
    bin: Option<String>,
    /// One of the package's examples, in place of its program
    #[arg(long, value_name = "NAME", conflicts_with = "bin")]
    example: Option<String>,
}

/// One program of a package.
#[derive(Clone)]
pub struct Project {
    pub package: Package,
    pub program: String,
    /// `bin` or `example`.
    kind: &'static str,
    pub workspace: PathBuf,
    pub target_folder: PathBuf,
}

/// What a build told of itself, whether or not it succeeded.
#[derive(Default)]
pub struct Build {
    /// `None` if it failed.
    pub program: Option<PathBuf>,
    /// The folder that the build script baked, and the pack that it made.
    pub assets: Option<(PathBuf, PathBuf)>,
    /// One line for each error in the code.
    pub errors: Vec<String>,
}

impl Package {
    fn programs(&self, kind: &str) -> impl Iterator<Item = &str> {
        self.targets.iter().filter(move |target| target.kind == [kind]).map(|target| &*target.name)
    }
}

impl Project {
    /// The program that `cargo run` would start here, with the same flags.
    pub fn find(Choice { bin, example }: &Choice) -> Result<Self> {
        let (kind, wanted) = if example.is_some() {
            ("example", example.as_deref())
        } else {
            ("bin", bin.as_deref())
        };
        let here = env::current_dir().in_file(Path::new("."))?;
        if !here.ancestors().any(|folder| folder.join("Cargo.toml").is_file()) {
            return Err("there is no game here; `mode13 new DIR` makes one").in_file(&here);
        }
        let json = output_of(cargo().args(["metadata", "--no-deps", "--format-version", "1"]))?;
        let workspace: Workspace = serde_json::from_str(&json).in_file(Path::new("cargo"))?;
        let is_here =
            |package: &&Package| workspace.workspace_default_members.contains(&package.id);
        let all: Vec<_> = (workspace.packages.iter().filter(is_here))
            .flat_map(|package| package.programs(kind).map(move |program| (package, program)))
            .collect();
        let is_wanted = |(package, program): &(&Package, &str)| {
            wanted.or(package.default_run.as_deref()).is_none_or(|wanted| wanted == *program)
        };
        let [(package, program)] = all.iter().copied().filter(is_wanted).collect::<Vec<_>>()[..]
        else {
            let names = all.iter().map(|(_, program)| *program).collect::<Vec<_>>().join(", ");
            let cause = match &*names {
                "" => format!(
                    "the package here has no {}",
                    example.as_ref().map_or("program", |_| kind)
                ),
                _ => format!("choose one of these programs with --{kind}: {names}"),
            };
            return Err(cause).in_file(&here);
        };
        Ok(Self {
            package: package.clone(),
            program: program.into(),
            kind,
            workspace: workspace.workspace_root.clone(),
            target_folder: workspace.target_directory.clone(),
        })
    }

    pub fn folder(&self) -> &Path {
        self.package.manifest_path.parent().unwrap_or(&self.workspace)
    }

    /// Where its assets usually are. Only a build can say for sure.
    pub fn likely_assets(&self) -> PathBuf {
        let [own, shared] = [self.folder(), &self.workspace].map(|folder| folder.join("assets"));
        if !own.is_dir() && shared.is_dir() { shared } else { own }
    }

    /// The other packages whose code is in the program: not those that only help to build it.
    pub fn linked_packages(&self, triple: &str) -> Result<Vec<Package>> {
        let mut tree = cargo();
        tree.args([
            "tree",
            "--edges",
            "normal,no-proc-macro",
            "--prefix",
            "none",
            "--color",
            "never",
        ]);
        let tree = output_of(tree.args(["--target", triple, "--package", &self.package.id]))?;
        let is_linked = |package: &Package| {
            let (name, version) = (&*package.name, format!("v{}", package.version));
            package.id != self.package.id
                && tree.lines().any(|line| line.split(' ').take(2).eq([name, &version]))
        };
        Ok(with_dependencies(triple)?.packages.into_iter().filter(is_linked).collect())
    }

    /// Runs `cargo SUBCOMMAND ... ARGUMENTS`, and shows its messages as they come.
    pub fn build(&self, subcommand: &str, arguments: &[OsString]) -> Result<Build> {
        let mut command = cargo();
        command.arg(subcommand);
        self.build_with(command, arguments)
    }

    /// The same, with a `command` that stands for `cargo SUBCOMMAND`.
    pub fn build_with(&self, mut command: Command, arguments: &[OsString]) -> Result<Build> {
        let format = match io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none() {
            true => "--message-format=json-diagnostic-rendered-ansi",
            false => "--message-format=json",
        };
        command.args([
            format,
            "--package",
            &self.package.id,
            &format!("--{}", self.kind),
            &self.program,
        ]);
        command.args(arguments).stdin(Stdio::null()).stdout(Stdio::piped());
        let mut child = command.spawn().map_err(|error| not_started(&command, &error))?;
        let mut build = Build::default();
        let lines = child.stdout.take().into_iter().flat_map(|out| BufReader::new(out).lines());
        for line in lines.map_while(Result::ok) {
            self.note(&serde_json::from_str(&line).unwrap_or_default(), &mut build);
        }
        let status = child.wait().in_file(Path::new("cargo"))?;
        Ok(Build { program: build.program.filter(|_| status.success()), ..build })
    }

    fn note(&self, message: &Json, build: &mut Build) {
        let is_ours = message["package_id"] == *self.package.id;
        match message["reason"].as_str() {
            Some("compiler-artifact") if is_ours && message["executable"].is_string() => {
                build.program = Some(text(&message["executable"]).into());
            }
            Some("build-script-executed") if is_ours || build.assets.is_none() => {
                let mut variables = message["env"].as_array().into_iter().flatten();
                if let Some(pair) = variables.find(|pair| pair[0] == FOLDER_VARIABLE) {
                    let pack = Path::new(text(&message["out_dir"])).join("assets.pack");
                    build.assets = Some((text(&pair[1]).into(), pack));
                }
            }
            Some("compiler-message") => {
                let message = &message["message"];
                _ = write!(io::stderr(), "{}", text(&message["rendered"]));
                let mut spans = message["spans"].as_array().into_iter().flatten();
                let place = spans.find(|span| span["is_primary"] == true);
                if let Some(place) = place.filter(|_| message["level"] == "error") {
                    let (file, line) = (text(&place["file_name"]), &place["line_start"]);
                    build.errors.push(format!("{file}:{line}: {}", text(&message["message"])));
                }
            }
            _ => {}
        }
    }
}

/// All that went into `program`, as cargo lists it beside it: `PROGRAM: FILE FILE...`.
pub fn inputs_of(program: &Path) -> Vec<PathBuf> {
    let list = fs::read_to_string(program.with_extension("d")).unwrap_or_default();
    let list = list.replace("\\ ", "\0");
    list.trim_end().split(' ').skip(1).map(|path| path.replace('\0', " ").into()).collect()
}

/// The workspace's target folder, and the source of its dependency `name` when built for `triple`.
pub fn locate(name: &str, triple: &str) -> Result<(PathBuf, Option<PathBuf>)> {
    let workspace = with_dependencies(triple)?;
    let package = workspace.packages.iter().find(|package| package.name == name);
    let folder = package.and_then(|package| package.manifest_path.parent());
    Ok((workspace.target_directory, folder.map(PathBuf::from)))
}

fn with_dependencies(triple: &str) -> Result<Workspace> {
    let question = ["metadata", "--format-version", "1", "--filter-platform", triple];
    let json = output_of(cargo().args(question))?;
    serde_json::from_str(&json).in_file(Path::new("cargo"))
}

/// The target triple of this machine.
pub fn host() -> Result<String> {
    let version = output_of(cargo().arg("-vV"))?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    host.map(String::from).ok_or("it does not say what machine this is").in_file(Path::new("cargo"))
}

/// What a program prints, or its complaint on one line.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| not_started(command, &error))?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).into());
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    let words: Vec<_> = complaint.trim_start_matches("error: ").split_whitespace().collect();
    Err(words.join(" ")).in_file(Path::new(command.get_program()))
}

fn not_started(command: &Command, error: &io::Error) -> Problem {
    let program = Path::new(command.get_program());
    match error.kind() {
        io::ErrorKind::NotFound => Problem::new(program, "it is not installed, or not on the PATH"),
        _ => Problem::new(program, error),
    }
}

pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
}

fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_default()
}

#[cfg(test)]
impl Project {
    pub fn sample(name: &str, version: &str) -> Self {
        let package = serde_json::json!({
            "id": name, "name": name, "version": version, "authors": [], "manifest_path": "",
            "metadata": null, "targets": [],
        });
        let (package, (workspace, target_folder)) =
            (serde_json::from_value(package).unwrap(), Default::default());
        Self { package, program: name.into(), kind: "bin", workspace, target_folder }
    }
}
