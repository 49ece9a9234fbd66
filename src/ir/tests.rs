//! Tests of the IR.

mod corpus;
