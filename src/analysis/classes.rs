//! The files of a run, opened once. The analysis reads no file but through these.

use std::sync::Arc;

use super::Error;
use crate::cache::Cache;
use crate::classpath::{ClassPath, split_class_path};
use crate::models;
use crate::program::Program;
use crate::results::Options;

pub struct Classes {
    pub program: Arc<ClassPath>,
    pub stubs: Arc<ClassPath>,
}

impl Classes {
    pub fn open(options: &Options, cache: Option<&Cache>) -> Result<Self, Error> {
        let dependencies: Vec<_> = options.classpath.iter().flat_map(|it| split_class_path(it.as_os_str())).collect();
        let program = ClassPath::open_with(&options.inputs, &dependencies, cache)?;
        Ok(Self {
            program: program.with_bundled_libraries(options.main.as_deref()).into(),
            stubs: ClassPath::open_with(&options.stubs, &[], cache)?.into(),
        })
    }

    pub fn load(&self) -> Result<Program, Error> {
        Ok(models::load_program(self.program.clone(), self.stubs.clone())?)
    }
}
