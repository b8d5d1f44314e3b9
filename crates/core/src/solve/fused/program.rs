//! What a compiler is given.

use super::Operation;

/// The arrays that a program reads (the first four) and writes (the rest).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bank {
    Registers,
    Inputs,
    State,
    Rates,
    NewState,
    NewRates,
    Error,
    Polynomials,
}

impl Bank {
    pub const COUNT: usize = 8;
}

/// An instruction's value is named by its index in the program.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    Number(f64),
    Load {
        bank: Bank,
        index: usize,
    },
    /// Unused operands repeat the first.
    Apply(Operation, [u32; 3]),
    Store {
        bank: Bank,
        index: usize,
        value: u32,
    },
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    /// Each comes after those that it uses.
    pub instructions: Vec<Instruction>,
    pub result: u32,
}

impl Program {
    /// How long each bank must be.
    pub fn bank_lengths(&self) -> [usize; Bank::COUNT] {
        let mut lengths = [0; Bank::COUNT];
        for instruction in &self.instructions {
            if let Instruction::Load { bank, index } | Instruction::Store { bank, index, .. } = *instruction {
                lengths[bank as usize] = lengths[bank as usize].max(index + 1);
            }
        }
        lengths
    }
}
