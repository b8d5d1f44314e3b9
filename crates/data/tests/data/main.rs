mod dates;
mod fits;
mod forms;
mod matching;
mod properties;
mod support;
mod warnings;
