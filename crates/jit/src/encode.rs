//! A program as a WebAssembly module with one function, `step(banks) -> f64`, where `banks` points to the banks'
//! addresses. Each computed value gets a local; the browser's compiler does the rest.

use limiar_core::solve::fused::{Bank, Instruction, Operation, Program};
use wasm_encoder::{
    CodeSection, EntityType, ExportKind, ExportSection, Function, FunctionSection, ImportSection, InstructionSink,
    MemArg, MemArgTarget, MemoryType, Module, TypeSection, ValType,
};

pub const FIRST_BANK: u32 = 1;
pub const FIRST_VALUE: u32 = FIRST_BANK + Bank::COUNT as u32;
/// The indices of the two functions, and of their types.
const APPLY: u32 = 0;
const STEP: u32 = 1;

pub fn module(program: &Program) -> Vec<u8> {
    let (locals, count) = locals_of(program, FIRST_VALUE);
    let mut function = Function::new([(Bank::COUNT as u32, ValType::I32), (count, ValType::F64)]);
    let mut writer = Writer { program, locals, code: function.instructions() };
    writer.open_banks();
    writer.compute();
    writer.push(program.result).end();
    module_of(&function)
}

pub fn module_of(function: &Function) -> Vec<u8> {
    let mut types = TypeSection::new();
    types.ty().function([ValType::I32, ValType::F64, ValType::F64], [ValType::F64]);
    types.ty().function([ValType::I32], [ValType::F64]);
    let memory = MemoryType { minimum: 0, maximum: None, memory64: false, shared: false, page_size_log2: None };
    let mut module = Module::new();
    module
        .section(&types)
        .section(ImportSection::new().import("host", "memory", memory).import(
            "host",
            "apply",
            EntityType::Function(APPLY),
        ))
        .section(FunctionSection::new().function(STEP))
        .section(ExportSection::new().export("step", ExportKind::Func, STEP))
        .section(CodeSection::new().function(function));
    module.finish()
}

/// A local for each computed value, from `first` on, and how many those are.
pub fn locals_of(program: &Program, first: u32) -> (Vec<Option<u32>>, u32) {
    let mut count = 0;
    let next_local = |instruction: &Instruction| {
        matches!(instruction, Instruction::Apply(..)).then(|| {
            count += 1;
            first + count - 1
        })
    };
    (program.instructions.iter().map(next_local).collect(), count)
}

pub struct Writer<'a> {
    pub program: &'a Program,
    /// For each instruction, the local that holds its value.
    pub locals: Vec<Option<u32>>,
    pub code: InstructionSink<'a>,
}

pub fn element(index: usize) -> MemArg {
    MemArg { offset: 8 * index as u64, align: 3, target: MemArgTarget::Memory(0), ordering: None }
}

impl Writer<'_> {
    pub fn open_banks(&mut self) {
        for bank in 0..Bank::COUNT as u32 {
            let address = MemArg { offset: 4 * u64::from(bank), align: 2, ..element(0) };
            self.code.local_get(0).i32_load(address).local_set(FIRST_BANK + bank);
        }
    }

    pub fn compute(&mut self) {
        for (name, instruction) in self.program.instructions.iter().enumerate() {
            match *instruction {
                Instruction::Apply(operation, operands) => {
                    self.apply(operation, operands);
                    self.code.local_set(self.locals[name].expect("a computed value has a local"));
                }
                Instruction::Store { bank, index, value } => {
                    self.code.local_get(FIRST_BANK + bank as u32);
                    self.push(value).f64_store(element(index));
                }
                Instruction::Number(_) | Instruction::Load { .. } => {}
            }
        }
    }
}

impl<'a> Writer<'a> {
    /// Numbers and loads are made where they are used, since what they read is not written.
    pub fn push(&mut self, name: u32) -> &mut InstructionSink<'a> {
        match (self.locals[name as usize], self.program.instructions[name as usize]) {
            (Some(local), _) => self.code.local_get(local),
            (_, Instruction::Number(value)) => self.code.f64_const(value.into()),
            (_, Instruction::Load { bank, index }) => self.load(bank, index),
            _ => unreachable!("a store has no value"),
        }
    }

    pub fn load(&mut self, bank: Bank, index: usize) -> &mut InstructionSink<'a> {
        self.code.local_get(FIRST_BANK + bank as u32).f64_load(element(index))
    }

    fn push_two(&mut self, a: u32, b: u32) -> &mut InstructionSink<'a> {
        self.push(a);
        self.push(b)
    }

    fn apply(&mut self, operation: Operation, [a, b, c]: [u32; 3]) {
        use Operation::*;
        match operation {
            Add => self.push_two(a, b).f64_add(),
            Subtract => self.push_two(a, b).f64_sub(),
            Multiply => self.push_two(a, b).f64_mul(),
            Divide => self.push_two(a, b).f64_div(),
            Min => self.push_two(a, b).f64_min(),
            Max => self.push_two(a, b).f64_max(),
            Negate => self.push(a).f64_neg(),
            Sqrt => self.push(a).f64_sqrt(),
            Abs => self.push(a).f64_abs(),
            Floor => self.push(a).f64_floor(),
            Less => self.push_two(a, b).f64_lt().f64_convert_i32_u(),
            LessOrEqual => self.push_two(a, b).f64_le().f64_convert_i32_u(),
            Equal => self.push_two(a, b).f64_eq().f64_convert_i32_u(),
            Elapsed => self.push_two(a, b).f64_ge().f64_convert_i32_u(),
            Select => {
                self.push_two(b, c);
                self.push(a).f64_const(0.0.into()).f64_ne().select()
            }
            _ => {
                let index = crate::CALLED.iter().position(|&called| called == operation);
                self.code.i32_const(index.expect("every operation is an instruction or a call") as i32);
                self.push_two(a, b).call(APPLY)
            }
        };
    }
}
