mod drafts;
mod families;
mod help;
mod mangled;
mod texts;
