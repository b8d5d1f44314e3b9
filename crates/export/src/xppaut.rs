//! An `.ode` file for XPPAUT. A smooth model gets an adaptive method; delays, events and switches need a fixed step.

use limiar_core::language::Function;
use limiar_core::{Method, Options, Quantity};

use crate::formula::{Moment, number};
use crate::plan::{Definition, Made, Plan, comment};
use crate::{Obstacle, words};

const ROWS: f64 = 500.0;
const MOST_PARAMETERS: usize = 190;
const LONGEST_LINE: usize = 1000;
const FEWEST_STEPS: f64 = 50_000.0;
const MOST_STEPS: f64 = 2e6;
/// A switch is placed to within a step, so this bounds the error in the length of a pulse.
const STEPS_BETWEEN_STOPS: f64 = 1000.0;
/// A delayed term may jump when its lag has passed, and that too is placed to within a step.
const STEPS_IN_A_LAG: f64 = 400.0;

const EXPREL: &str = "exprel(x)=if(abs(x)<1e-5)then(1+x/2)else((exp(x)-1)/x)\n";
const MOD: &str = "floormod(a,b)=a-b*flr(a/b)\n";
const MATING: &str = "mate_w(z,k,a,u)=a/((a+u)^2)*(1-(1+z*u/(a+u))^(-1-k))
mate_at(z,k,q,x)=mate_w(z,k,cos(x)^2,(q*sin(x))^2)
mate_sum(z,k,q,n)=2*q/n*(sum(0,n-1)of(mate_at(z,k,q,(i'+0.5)*pi/2/n)))
mate_q(z,k,q)=mate_sum(z,k,q,3+flr(min(5/q,2000)))
mating(m,k)=mate_q(2*m/k,k,(1+2*max(m,0)/k*(1+k))^(-0.25))
";

pub fn script(mut plan: Plan) -> Made {
    if !plan.lag_values().is_empty() && !plan.run.event_times.is_empty() {
        return Err(Obstacle::DelayedJump);
    }
    let (states, rates) = (plan.state_names(), plan.rates()?);
    let mut dynamics: String = rates.lets.iter().map(|definition| line("", definition)).collect();
    for ((state, name), rate) in plan.states().zip(&states).zip(rates.results) {
        dynamics += &line("", &Definition { name: format!("d{name}/dt"), formula: rate, comment: plan.label(state) });
        dynamics += &format!("init {name}={}\n", number(plan.instance.value(state), plan.target));
    }
    let active = plan.instance.event_schedules();
    dynamics += &events(&mut plan, &states, &active)?;

    let constants = plan.constants()?;
    if constants.len() > MOST_PARAMETERS {
        return Err(Obstacle::TooManyNames { limit: MOST_PARAMETERS });
    }
    let mut text = plan.header(words::RUN_XPPAUT) + "\n";
    for (function, definition) in [(Function::Exprel, EXPREL), (Function::Mod, MOD), (Function::Mating, MATING)] {
        text += if plan.used_functions.contains(&function) { definition } else { "" };
    }
    for (quantity, mut constant) in constants {
        if matches!(quantity, Quantity::State(_)) {
            constant.comment = words::INITIAL_COPY.get(plan.language).to_owned();
        }
        text += &line(if plan.is_plain_value(quantity) { "par " } else { "!" }, &constant);
    }
    Ok(format!("{text}\n{dynamics}\n{}done\n", numerics(&plan, &states[0])?))
}

fn line(prefix: &str, Definition { name, formula, comment: remark }: &Definition) -> String {
    let remark = if remark.is_empty() { String::new() } else { comment(remark) };
    format!("{remark}{prefix}{name}={}\n", formula.replace(' ', ""))
}

/// An event happens when `t` crosses its time. A repeated one keeps its next time in a state of its own.
fn events(plan: &mut Plan, states: &[String], schedules: &[Option<(f64, Option<f64>)>]) -> Made {
    let (mut text, mut occurrences) = (String::new(), 0.0);
    for (index, (event, schedule)) in plan.model.events.iter().zip(schedules).enumerate() {
        let Some((first, period)) = *schedule else { continue };
        if first == 0.0 {
            return Err(Obstacle::EventAtStart);
        }
        if first <= plan.until {
            occurrences += period.map_or(0.0, |period| ((plan.until - first) / period).floor()) + 1.0;
        }
        let mut values = plan.assignments(&event.assignments, Moment::SpelledOut { ago: None })?.results;
        // XPPAUT assigns in turn, so several values wait in states of their own until all are computed.
        let mut assignments = Vec::new();
        for value in values.iter_mut().filter(|_| event.assignments.len() > 1) {
            let holder = plan.namer.fresh("new");
            text += &format!("d{holder}/dt=0\n");
            assignments.push(format!("{holder}={value}"));
            *value = holder;
        }
        let assign = |((state, _), value): (&(usize, _), String)| format!("{}={value}", states[*state]);
        assignments.extend(event.assignments.iter().zip(values).map(assign));
        let [mut time, interval, _] = plan.schedule(index)?;
        if period.is_some() {
            let count = plan.namer.fresh(&format!("done_{}", index + 1));
            text += &format!("d{count}/dt=0\n");
            assignments.push(format!("{count}={count}+1"));
            time = format!("{time}+{count}*({interval})");
        }
        let statement =
            format!("global 1 t-({}) {{{}}}\n", time.replace(' ', ""), assignments.join(";").replace(' ', ""));
        if statement.len() > LONGEST_LINE || assignments.len() > 19 {
            return Err(Obstacle::FormulaTooLarge { line: event.schedule.first.span.line });
        }
        text += &statement;
    }
    if occurrences > plan.run.event_times.len() as f64 { Err(Obstacle::EventsCoincide) } else { Ok(text) }
}

fn numerics(plan: &Plan, first_state: &str) -> Made {
    let (run, until, lags) = (&plan.run, plan.until, plan.lag_values());
    let show = |value: f64| number(value, plan.target);
    let curve = run.trace(&[Quantity::State(0)], 0.0, until, 200).values.concat();
    let (low, high) = curve.iter().fold((0.0_f64, 1e-9_f64), |(low, high), &value| (low.min(value), high.max(value)));
    let common = format!(
        "@ total={0},bounds=1e300,maxstor=20000\n@ xp=t,yp={first_state},xlo=0,xhi={0},ylo={low:.2e},yhi={high:.2e}\n",
        show(until)
    );
    if lags.is_empty() && run.event_times.is_empty() && run.switch_times.is_empty() {
        let smallest = plan.tolerances().into_iter().filter_map(|text| text.parse().ok()).fold(1.0, f64::min);
        return Ok(format!("{common}@ meth=cvode,tol=1e-9,atol={smallest:e},dt={}\n", show(until / ROWS)));
    }
    let shortest = |times: &[f64]| times.windows(2).map(|pair| pair[1] - pair[0]).fold(until, f64::min);
    let finest =
        lags.iter().map(|lag| lag / STEPS_IN_A_LAG).fold(shortest(&run.switch_times) / STEPS_BETWEEN_STOPS, f64::min);
    let wanted = (until / finest.min(shortest(&run.event_times) / 20.0)).max(FEWEST_STEPS);
    if wanted > MOST_STEPS {
        return Err(Obstacle::TooManySteps);
    }
    let per_row = (wanted / ROWS).ceil();
    let step = until / (ROWS * per_row);
    if !is_stable_at(plan, step) {
        return Err(Obstacle::StiffWithJumps);
    }
    // Delays within delays add up, and `lags` holds their sums.
    let memory = lags.iter().copied().reduce(f64::max).map(|longest| format!(",delay={}", show(longest + 10.0 * step)));
    Ok(format!(
        "{}{common}@ meth=rungekutta,dt={},nout={per_row}{}\n",
        plan.say(words::FIXED_STEP),
        show(step),
        memory.unwrap_or_default()
    ))
}

/// Tries the fixed step here, if the adaptive run found the model stiff. A longer step that is stable is proof enough.
fn is_stable_at(plan: &Plan, step: f64) -> bool {
    let agrees = |fixed: limiar_core::Solution| {
        let ends = fixed.state_at(plan.until).into_iter().zip(plan.run.state_at(plan.until));
        fixed.stopped.is_none() && ends.zip(plan.sizes()).all(|((a, b), size)| (a - b).abs() <= 2e-3 * size)
    };
    let works = |step: f64| {
        let options = Options {
            method: Method::RungeKutta4,
            step: Some(step),
            effort: crate::plan::EFFORT,
            ..Options::until(plan.until)
        };
        plan.instance.simulate(&options).is_ok_and(agrees)
    };
    plan.run.statistics.stiff_steps == 0 || works(plan.until / FEWEST_STEPS) || works(step)
}
