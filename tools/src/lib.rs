//! The atlas packer, importers and asset baker of the mode13 engine.
