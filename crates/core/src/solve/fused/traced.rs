//! A number that writes down what is done to it. Zeros and ones are worked out on the spot, which is what makes the
//! recorded linear algebra sparse.

use std::cell::RefCell;
use std::ops::{Add, Mul, Sub};

use super::{Bank, Instruction, Operation};
use crate::solve::stepper::Real;

thread_local! {
    static RECORDED: RefCell<Vec<Instruction>> = RefCell::default();
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Traced {
    Known(f64),
    Recorded(u32),
}

/// Everything recorded since the last call.
pub(super) fn take_instructions() -> Vec<Instruction> {
    RECORDED.take()
}

fn record(instruction: Instruction) -> u32 {
    RECORDED.with_borrow_mut(|recorded| {
        recorded.push(instruction);
        recorded.len() as u32 - 1
    })
}

impl Traced {
    pub fn load(bank: Bank, index: usize) -> Self {
        Self::Recorded(record(Instruction::Load { bank, index }))
    }

    pub fn store(self, bank: Bank, index: usize) {
        record(Instruction::Store { bank, index, value: self.name() });
    }

    pub fn apply(operation: Operation, operands: [Self; 3]) -> Self {
        Self::Recorded(record(Instruction::Apply(operation, operands.map(Self::name))))
    }

    pub fn name(self) -> u32 {
        match self {
            Self::Known(value) => record(Instruction::Number(value)),
            Self::Recorded(name) => name,
        }
    }

    fn binary(self, operation: Operation, other: Self) -> Self {
        if let (Self::Known(a), Self::Known(b)) = (self, other) {
            return Self::Known(operation.apply(a, b, a));
        }
        let (a, b) = (self.name(), other.name());
        Self::Recorded(record(Instruction::Apply(operation, [a, b, a])))
    }
}

impl From<f64> for Traced {
    fn from(value: f64) -> Self {
        Self::Known(value)
    }
}

impl Add for Traced {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Known(0.0), rest) | (rest, Self::Known(0.0)) => rest,
            _ => self.binary(Operation::Add, other),
        }
    }
}

impl Sub for Traced {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        if other.is_zero() { self } else { self.binary(Operation::Subtract, other) }
    }
}

impl Mul for Traced {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (Self::Known(0.0), _) | (_, Self::Known(0.0)) => Self::Known(0.0),
            (Self::Known(1.0), rest) | (rest, Self::Known(1.0)) => rest,
            _ => self.binary(Operation::Multiply, other),
        }
    }
}

impl Real for Traced {
    fn recip(self) -> Self {
        Self::Known(1.0).binary(Operation::Divide, self)
    }

    fn abs(self) -> Self {
        self.binary(Operation::Abs, self)
    }

    fn is_zero(self) -> bool {
        self == Self::Known(0.0)
    }
}
