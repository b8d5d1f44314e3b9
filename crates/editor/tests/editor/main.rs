mod drafts;
mod help;
mod mangled;
mod texts;
