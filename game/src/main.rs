//! Starts Undertow.

fn main() -> mode13::Result<()> {
    undertow::app().run(undertow::Undertow::new)
}
