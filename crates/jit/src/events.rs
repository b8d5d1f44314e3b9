//! The event loop of a stochastic run as a WebAssembly function. The counts and the clock live in locals while it runs.

use limiar_core::solve::fused::{Bank, Instruction};
use limiar_core::stochastic::event_loop::*;
use wasm_encoder::{BlockType, Function, ValType};

use crate::encode::{FIRST_BANK, FIRST_VALUE, Writer, element, locals_of, module_of};

/// The bytes of one event's two random numbers.
const DRAW_BYTES: i32 = 16;
/// The address of the next event's numbers. The other locals are floats.
const CURSOR: u32 = FIRST_VALUE;
const CLOCK: u32 = CURSOR + 1;
const SCRATCH: u32 = CURSOR + 2;
const HIGHEST: u32 = CURSOR + 3;
const FIRST_COUNT: u32 = CURSOR + 4;

pub fn module(events: &EventLoop) -> Vec<u8> {
    let first_sum = FIRST_COUNT + events.count as u32;
    let first_value = first_sum + events.flows.len() as u32;
    let (mut locals, values) = locals_of(&events.program, first_value);
    for (local, instruction) in locals.iter_mut().zip(&events.program.instructions) {
        if let Instruction::Load { bank: COUNTS, index } = instruction {
            *local = Some(count(*index));
        }
    }
    let mut function =
        Function::new([(Bank::COUNT as u32 + 1, ValType::I32), (first_value + values - CLOCK, ValType::F64)]);
    let writer = Writer { program: &events.program, locals, code: function.instructions() };
    Looping { events, first_sum, writer }.body();
    module_of(&function)
}

pub fn bank_lengths(events: &EventLoop) -> [usize; Bank::COUNT] {
    let mut lengths = events.program.bank_lengths();
    for (bank, length) in [(DRAWS, 2 * BATCH), (COUNTS, events.count), (CONTROL, CONTROLS), (NOTED, events.tests.len())]
    {
        lengths[bank as usize] = length;
    }
    lengths
}

fn count(index: usize) -> u32 {
    FIRST_COUNT + index as u32
}

fn address(bank: Bank) -> u32 {
    FIRST_BANK + bank as u32
}

struct Looping<'a> {
    events: &'a EventLoop,
    /// The locals of the rates' running sums.
    first_sum: u32,
    writer: Writer<'a>,
}

impl Looping<'_> {
    /// Each local that is kept between calls, with its place.
    fn kept(&self) -> Vec<(u32, Bank, usize)> {
        let counts = (0..self.events.count).map(|index| (count(index), COUNTS, index));
        counts.chain([(CLOCK, CONTROL, TIME), (HIGHEST, CONTROL, PEAK)]).collect()
    }

    fn body(&mut self) {
        self.writer.open_banks();
        for (local, bank, index) in self.kept() {
            self.writer.load(bank, index).local_set(local);
        }
        let used = self.writer.load(CONTROL, USED).i32_trunc_f64_u();
        used.i32_const(DRAW_BYTES).i32_mul().local_get(address(DRAWS)).i32_add().local_set(CURSOR);

        self.writer.code.block(BlockType::Empty).loop_(BlockType::Empty);
        self.sum_rates();
        self.wait();
        self.choose(0, self.events.flows.len());
        self.writer.code.br(0).end().end();

        for (local, bank, index) in self.kept() {
            self.writer.code.local_get(address(bank)).local_get(local).f64_store(element(index));
        }
        let code = self.writer.code.local_get(address(CONTROL)).local_get(CURSOR).local_get(address(DRAWS)).i32_sub();
        code.i32_const(DRAW_BYTES).i32_div_u().f64_convert_i32_u().f64_store(element(USED));
        code.local_get(CLOCK).end();
    }

    /// Each `br_if(1)` here and in `wait` leaves the loop.
    fn sum_rates(&mut self) {
        let end = self.writer.code.local_get(address(DRAWS)).i32_const(DRAW_BYTES * BATCH as i32).i32_add();
        end.local_get(CURSOR).i32_le_u().br_if(1);
        self.writer.compute();
        for (index, &test) in self.events.tests.iter().enumerate() {
            self.writer.push(test);
            self.writer.load(NOTED, index).f64_ne().br_if(1);
        }
        for (index, flow) in self.events.flows.iter().enumerate() {
            let sum = self.first_sum + index as u32;
            let code = self.writer.push(flow.rate).local_tee(sum).f64_const(0.0.into()).f64_lt().br_if(1);
            for &(state, least) in &flow.needs {
                code.local_get(count(state)).f64_const(least.into()).f64_lt().if_(BlockType::Empty);
                code.f64_const(0.0.into()).local_set(sum).end();
            }
            if index > 0 {
                code.local_get(sum - 1).local_get(sum).f64_add().local_set(sum);
            }
        }
    }

    /// Moves the clock to the next event, and leaves in `SCRATCH` the point among the sums that chooses it.
    fn wait(&mut self) {
        let total = self.first_sum + self.events.flows.len() as u32 - 1;
        let code = self.writer.code.local_get(total).f64_const(f64::INFINITY.into()).f64_lt().i32_eqz().br_if(1);
        code.local_get(CLOCK).local_get(CURSOR).f64_load(element(0)).local_get(total);
        self.writer.load(CONTROL, POPULATION).f64_mul().f64_div().f64_add().local_tee(SCRATCH);
        let code = self.writer.load(CONTROL, LIMIT).f64_le().i32_eqz().br_if(1);
        code.local_get(SCRATCH).local_set(CLOCK);
        code.local_get(CURSOR).f64_load(element(1)).local_get(total).f64_mul().local_set(SCRATCH);
        code.local_get(CURSOR).i32_const(DRAW_BYTES).i32_add().local_set(CURSOR);
    }

    /// A binary search among the flows from `first` up to `end`.
    fn choose(&mut self, first: usize, end: usize) {
        if end - first == 1 {
            return self.apply(first);
        }
        let middle = first.midpoint(end);
        self.writer
            .code
            .local_get(SCRATCH)
            .local_get(self.first_sum + middle as u32 - 1)
            .f64_lt()
            .if_(BlockType::Empty);
        self.choose(first, middle);
        self.writer.code.else_();
        self.choose(middle, end);
        self.writer.code.end();
    }

    fn apply(&mut self, flow: usize) {
        let code = &mut self.writer.code;
        for &(index, by) in &self.events.flows[flow].changes {
            code.local_get(count(index)).f64_const(by.into()).f64_add().local_set(count(index));
            if index == self.events.cases && by > 0.0 {
                // A branch here would be mispredicted all the way up to the peak.
                code.local_get(HIGHEST).f64x2_splat().local_get(count(index)).f64x2_splat().f64x2_pmax();
                code.f64x2_extract_lane(0).local_set(HIGHEST);
            }
            if index == self.events.carriers && by < 0.0 {
                code.local_get(count(index)).f64_const(0.0.into()).f64_eq().if_(BlockType::Empty);
                code.local_get(address(CONTROL)).local_get(CLOCK).f64_store(element(EXTINCTION)).end();
            }
        }
    }
}
