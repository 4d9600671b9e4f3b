//! A template's program draws the picture that the manual shows. Each template's package has this
//! test for itself, because Cargo builds a program only for its own package's tests.

use std::process::Command;

use mode13::Image;
use mode13::testing::assert_picture;

#[test]
fn the_template_draws_its_picture() {
    let shot = concat!(env!("CARGO_TARGET_TMPDIR"), "/", env!("CARGO_PKG_NAME"), ".png");
    let mut command = Command::new(env!(concat!("CARGO_BIN_EXE_", env!("CARGO_PKG_NAME"))));
    command.args(["--headless", "--frames", "50", "--screenshot", shot]);
    // Mesa then reports each wrong GL call on standard error.
    let output = command.env("MESA_DEBUG", "1").output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && errors.is_empty(), "{}\n{errors}", output.status);

    let pictures = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../docs/pictures");
    let expected = format!("{pictures}/{}.png", env!("CARGO_PKG_NAME"));
    assert_picture(&Image::open(shot).unwrap(), expected, 2);
}
