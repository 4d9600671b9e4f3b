//! A project file, which lists atlases. Its fields are the command's flags, and the command line's
//! own parser reads them, so the two cannot come to differ.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use clap::Parser;
use serde::Deserialize;
use serde_json::Value;

use super::job::Job;
use crate::error::{InFile, Result};
use crate::source::{Reader, absolute, folded, parse_ron};

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Project {
    version: u32,
    /// For every atlas that does not say otherwise.
    #[serde(default)]
    defaults: Value,
    atlases: Vec<Value>,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    job: Job,
}

pub fn read(path: &Path) -> Result<Vec<Job>> {
    let project: Project = parse_ron(path, &Reader::default().text(path)?)?;
    if project.version != VERSION {
        let cause =
            format!("it is of version {}, and this mode13 reads {VERSION}", project.version);
        return Err(cause).in_file(path);
    }
    if project.atlases.is_empty() {
        return Err("it lists no atlases").in_file(path);
    }
    let mut taken = BTreeSet::new();
    let mut read = |atlas| {
        let mut job = job([&project.defaults, atlas])?;
        job.move_to(&path.with_file_name(""));
        let stems: BTreeSet<_> = job.scale.iter().map(|&it| folded(job.stem(it))).collect();
        match stems.into_iter().all(|stem| taken.insert(absolute(&job.output.join(stem)))) {
            true => Ok(job),
            false => Err("an earlier one has the same `output` and `name`".to_owned()),
        }
    };
    let numbered = |(atlas, number)| read(atlas).map_err(|it| format!("atlas {number}: {it}"));
    project.atlases.iter().zip(1..).map(numbered).collect::<Result<_, _>>().in_file(path)
}

fn job(layers: [&Value; 2]) -> Result<Job, String> {
    if !layers.iter().all(|layer| layer.is_object() || layer.is_null()) {
        return Err(r#"write its fields in brackets: (inputs: ["art"], output: "atlas")"#.into());
    }
    let fields: BTreeMap<_, _> = layers.into_iter().flat_map(Value::as_object).flatten().collect();
    let (mut flags, mut inputs) = (Vec::new(), vec!["--".to_owned()]);
    for (name, value) in fields {
        let flag = format!("--{}", name.replace('_', "-"));
        for value in value.as_array().map_or(std::slice::from_ref(value), |list| list) {
            match value {
                Value::String(text) if name == "inputs" => inputs.push(text.clone()),
                Value::String(text) => flags.push(format!("{flag}={text}")),
                Value::Number(number) => flags.push(format!("{flag}={number}")),
                Value::Bool(true) => flags.push(flag.clone()),
                Value::Bool(false) => {}
                _ => return Err(format!("`{name}` takes text in quotes, a number, true or false")),
            }
        }
    }
    Flags::try_parse_from([flags, inputs].concat()).map(|it| it.job).map_err(|error| {
        let text = error.to_string();
        let lines = text.lines().take_while(|it| !it.starts_with("Usage:")).map(str::trim);
        let is_useful = |line: &&str| !line.is_empty() && !line.starts_with("tip: to pass");
        lines
            .filter(is_useful)
            .collect::<Vec<_>>()
            .join(" ")
            .replacen("error: ", "", 1)
            .replace(" tip: ", "; ")
    })
}
