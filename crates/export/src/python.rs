//! A script for SciPy's `solve_ivp`, which has neither delays nor timed events: the run is cut into stretches for them.

use limiar_core::language::Function;

use crate::formula::{Moment, number};
use crate::plan::{Body, Made, Plan};
use crate::{Obstacle, words};

const MATING: &str = "def mating(M, k):
    q = (1 + 2 * max(M, 0) / k * (1 + k)) ** -0.25
    angle = (np.arange(400) + 0.5) * np.pi / 800
    across, up = np.cos(angle) ** 2, (q * np.sin(angle)) ** 2
    paired = -np.expm1(-(1 + k) * np.log1p(2 * M / k * up / (across + up)))
    return 2 * q * np.mean(across / (across + up) ** 2 * paired)
";

const IN_ONE_GO: &str = r#"def simulate(times):
    run = solve_ivp(rates, (0, until), initial_state, "LSODA", times, rtol=1e-9, atol=tolerances)
    if not run.success:
        raise RuntimeError(run.message)
    return run.y.T
"#;

const EVENTS: &str = "def event_times(first, period, is_on):
    if not is_on or first > until:
        return np.array([])
    return first + period * np.arange(int((until - first) / period + 1e-9) + 1 if period else 1)


def apply_events(t, y):
    before, after, changed = y.copy(), y.copy(), set()
    for times, states, values in events:
        if any(abs(times - t) <= 1e-12 * until):
            if changed & set(states):
                before = after.copy()
            after[states] = values(t, before)
            changed |= set(states)
    return after
";

/// SciPy looks for a change only at the ends of its steps, so those are kept short.
const TRIGGERS: &str = "def fire(t, y, were_true):
    while True:
        are_true = [bool(value) for value in tests(t, y)]
        due = [trigger for trigger, now, was in zip(triggers, are_true, were_true) if now and not was]
        were_true[:] = are_true
        if not due:
            return y
        before, y, changed = y, y.copy(), set()
        for states, values, together in due:
            y[states] = values(t, y if changed & set(states) and not together else before)
            changed |= set(states)
";

const WATCH: &str =
    "            watch = lambda now, y: 1 if [bool(value) for value in tests(now, y)] == were_true else -1
            watch.terminal = True
";

const AT_A_ROOT: &str = "            if run.status == 1:
                t = run.t[-1] + tiny
                y = fire(t, run.sol(t), were_true)
";

const PAST: &str = "starts, pieces = [], []


def past(t):
    if not pieces:
        return np.array(initial_state, dtype=float)
    return pieces[max(bisect(starts, t) - 1, 0)](t)
";

const IN_STRETCHES: &str = r#"def simulate(times):
    starts.clear()
    pieces.clear()
    t, y, tiny = 0.0, np.array(initial_state, dtype=float), 1e-12 * until
WERE_TRUE    for stop in sorted({STOPS}):
        if t > 0 and stop <= t + 2 * tiny:
            continue
        while t < stop:
            end = END
            inside = lambda now, y: rates(min(max(now, t + tiny), end - tiny), y)
WATCH            run = solve_ivp(inside, (t, end), y, "LSODA", dense_output=True, EVENTSrtol=1e-9, atol=tolerances)
            if not run.success:
                raise RuntimeError(run.message)
            starts.append(t)
            pieces.append(run.sol)
            t, y = end, run.y[:, -1]
AT_A_ROOTAPPLY    return np.array([past(time + tiny) if time < until - tiny else y for time in times])
"#;

const MAIN: &str = r#"def main():
    times = np.linspace(0, until, 501)
    states = simulate(times)
    try:
        plt = None if "--table" in sys.argv else __import__("matplotlib.pyplot").pyplot
    except ImportError:
        plt = None
    if plt is None:
        np.savetxt(sys.stdout, np.column_stack([times, states]), "%.10g", ",", header=",".join(["t", *names]), comments="")
        return
    plt.plot(times, states)
    plt.legend(names)
    plt.xlabel("t")
    plt.show()


if __name__ == "__main__":
    main()
"#;

pub fn script(mut plan: Plan) -> Made {
    let (states, rates) = (plan.state_names(), plan.rates()?);
    let mut parts = vec![function("rates(t, y)", "y", &states, &rates, Some(&states))];
    let mut events = String::new();
    for (index, event) in plan.model.events.iter().enumerate() {
        let (name, body) =
            (plan.namer.fresh(&format!("event_{}", index + 1)), plan.assignments(&event.assignments, Moment::Now)?);
        let changed: Vec<_> = event.assignments.iter().map(|(state, _)| states[*state].clone()).collect();
        let places: Vec<_> = event.assignments.iter().map(|(state, _)| state.to_string()).collect();
        parts.push(function(&format!("{name}(t, y)"), "y", &states, &body, Some(&changed)));
        events +=
            &format!("    (event_times({}), [{}], {name}),\n", plan.schedule(index)?.join(", "), places.join(", "));
    }
    if !plan.model.triggers.is_empty() {
        parts.extend(triggers(&mut plan, &states)?);
    }
    for (name, body) in plan.delayed_bodies()? {
        parts.push(function(&format!("{name}(t)"), "past(t)", &states, &body, None));
    }
    if !events.is_empty() {
        parts.extend([plan.say(words::EVENTS) + EVENTS, format!("events = [\n{events}]\n")]);
    }
    let is_plain =
        events.is_empty() && plan.model.triggers.is_empty() && plan.lags.is_empty() && plan.run.switch_times.is_empty();
    parts.push(if is_plain { IN_ONE_GO.to_owned() } else { in_stretches(&plan, !events.is_empty()) });
    parts.push(MAIN.to_owned());

    let initial: Vec<_> = plan.states().map(|state| plan.start_name(state)).collect();
    let constants: String = plan.constants()?.iter().map(|(_, constant)| constant.line("", "=")).collect();
    let uses = |function| plan.used_functions.contains(&function);
    let opening = format!(
        "{}\nimport sys\n{}\nimport numpy as np\nfrom scipy.integrate import solve_ivp\n{}\n{}{constants}\n\
         until = {}\nnames = [\"{}\"]\ninitial_state = [{}]\ntolerances = [{}]\n",
        plan.header(words::RUN_PYTHON),
        if is_plain { "" } else { "from bisect import bisect\n" },
        if uses(Function::Exprel) { "from scipy.special import exprel\n" } else { "" },
        if uses(Function::Mating) { format!("\n{}{MATING}\n\n", plan.say(words::MATING)) } else { String::new() },
        number(plan.until, plan.target),
        states.join("\", \""),
        initial.join(", "),
        plan.tolerances().join(", "),
    );
    Ok(opening + "\n\n" + &parts.join("\n\n"))
}

fn triggers(plan: &mut Plan, states: &[String]) -> Made<Vec<String>> {
    plan.has_equality = false;
    let tests = plan.body(&|plan| plan.model.triggers.iter().map(|it| plan.whole(&it.test, Moment::Now)).collect())?;
    // A run passes through an equality without ever meeting it.
    if plan.has_equality {
        return Err(Obstacle::EventsCoincide);
    }
    let (mut parts, mut names, mut listed) = (Vec::new(), Vec::new(), String::new());
    for (index, trigger) in plan.model.triggers.iter().enumerate() {
        let name = plan.namer.fresh(&format!("when_{}", index + 1));
        let changed: Vec<_> = trigger.assignments.iter().map(|(state, _)| states[*state].clone()).collect();
        let places: Vec<_> = trigger.assignments.iter().map(|(state, _)| state).collect();
        let body = plan.assignments(&trigger.assignments, Moment::Now)?;
        parts.push(function(&format!("{name}(t, y)"), "y", states, &body, Some(&changed)));
        listed += &format!("    ({places:?}, {name}, {}),\n", if trigger.together { "True" } else { "False" });
        names.push(name);
    }
    parts.extend([
        function("tests(t, y)", "y", states, &tests, Some(&names)),
        format!("triggers = [\n{listed}]\n"),
        TRIGGERS.to_owned(),
    ]);
    Ok(parts)
}

/// With `labels`, it returns a list.
fn function(signature: &str, source: &str, states: &[String], body: &Body, labels: Option<&[String]>) -> String {
    let lets: String = body.lets.iter().map(|definition| definition.line("    ", "=")).collect();
    let item = |(formula, label): (&String, &String)| format!("        {formula},  # {label}\n");
    let result = match labels {
        Some(labels) => format!("[\n{}    ]", body.results.iter().zip(labels).map(item).collect::<String>()),
        None => body.results.concat(),
    };
    format!("def {signature}:\n    [{}] = {source}\n{lets}    return {result}\n", states.join(", "))
}

fn in_stretches(plan: &Plan, has_events: bool) -> String {
    let (mut data, mut stops, mut end) = (String::new(), "0, until".to_owned(), "stop");
    if !plan.run.switch_times.is_empty() {
        data += &format!("{}switch_times = [{}]\n", plan.say(words::SWITCHES), plan.switch_times());
        stops += ", *(time for time in switch_times if time < until)";
    }
    if !plan.lags.is_empty() {
        data += &format!("{}lags = [{}]\n", plan.say(words::STEPS), plan.lags.join(", "));
        end = "min([stop] + [t + lag for lag in lags if 0 < lag < stop - t - 1e3 * tiny])";
    }
    if has_events {
        stops += ", *(time for event in events for time in event[0])";
    }
    let apply = if has_events { "        y = apply_events(t, y)\n" } else { "" };
    let mut simulate = IN_STRETCHES.replace("STOPS", &stops).replace("END", end);
    let fire = if has_events { "        y = fire(t, y, were_true)\n" } else { "" };
    let for_triggers = [
        ("WERE_TRUE", "    were_true = [bool(value) for value in tests(t, y)]\n"),
        ("WATCH", WATCH),
        ("EVENTS", "events=watch, max_step=until / 2000, "),
        ("AT_A_ROOT", AT_A_ROOT),
        ("FIRE", fire),
    ];
    simulate = simulate.replace("APPLY", &format!("{apply}FIRE"));
    for (blank, text) in for_triggers {
        simulate = simulate.replace(blank, if plan.model.triggers.is_empty() { "" } else { text });
    }
    format!("{data}{PAST}\n\n{simulate}")
}
