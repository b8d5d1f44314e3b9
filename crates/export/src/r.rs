//! A script for R's deSolve: `ode`, or `dede` where there are delays. Events and switches both restart the solver.

use limiar_core::language::Function;

use crate::formula::{Moment, number};
use crate::plan::{Body, Made, Plan};
use crate::words;

const EXPREL: &str = "exprel <- function(x) if (x == 0) 1 else expm1(x) / x\n\n";

const MATING: &str = "mating <- function(M, k) {
  q <- (1 + 2 * max(M, 0) / k * (1 + k))^-0.25
  angle <- (1:400 - 0.5) * pi / 800
  across <- cos(angle)^2
  up <- (q * sin(angle))^2
  paired <- -expm1(-(1 + k) * log1p(2 * M / k * up / (across + up)))
  2 * q * mean(across / (across + up)^2 * paired)
}

";

const EVENT_TIMES: &str = "event_times <- function(first, period, is_on) {
  if (is_on == 0 || first > until) numeric() else if (period == 0) first else seq(first, until, by = period)
}
";

const APPLY_EVENTS: &str = "after <- list()
apply_events <- function(t, y, parms) {
  before <- y
  changed <- c()
  for (event in events) {
    if (any(abs(event$times - t) <= 1e-10 * until)) {
      if (any(event$states %in% changed)) before <- y
      y[event$states] <- event$values(t, before)
      changed <- c(changed, event$states)
    }
  }
  after[[as.character(t)]] <<- y
  y
}
";

const INSIDE: &str = "stretch <- c(0, Inf)
inside <- function(t, y, parms) rates(min(max(t, stretch[1]), stretch[2]), y, parms)
restart <- function(t, y, parms) {
  tiny <- 1e-10 * until
  stretch <<- c(max(0, switch_times[switch_times <= t + tiny]) + tiny, min(Inf, switch_times[switch_times > t + tiny]) - tiny)
  HANDLED
}
";

const MAIN: &str = r#"if (interactive()) {
  matplot(result[, 1], result[, -1], type = "l", lty = 1, col = seq_along(initial_state), xlab = "t", ylab = "")
  legend("topright", names(initial_state), lty = 1, col = seq_along(initial_state))
} else {
  write.csv(result, row.names = FALSE, quote = FALSE)
}
"#;

pub fn script(mut plan: Plan) -> Made {
    let (states, rates) = (plan.state_names(), plan.rates()?);
    let list = |body: &Body| format!("c(\n    {}\n  )", body.results.join(",\n    "));
    let mut parts =
        vec![function("rates <- function(t, y, parms)", &states, &rates, &format!("list({})", list(&rates)))];
    let mut events = Vec::new();
    for (index, event) in plan.model.events.iter().enumerate() {
        let (name, body) =
            (plan.namer.fresh(&format!("event_{}", index + 1)), plan.assignments(&event.assignments, Moment::Now)?);
        let changed: Vec<_> = event.assignments.iter().map(|(state, _)| states[*state].as_str()).collect();
        parts.push(function(&format!("{name} <- function(t, y)"), &states, &body, &list(&body)));
        let times = plan.schedule(index)?.join(", ");
        events.push(format!(
            "  list(times = event_times({times}), states = c(\"{}\"), values = {name})",
            changed.join("\", \"")
        ));
    }
    for (name, body) in plan.delayed_bodies()? {
        let opening = format!("{name} <- function(t, y = lagvalue(t))");
        parts.push(function(&opening, &states, &body, &body.results.concat()));
    }
    parts.extend([run(&plan, &events), MAIN.to_owned()]);

    let initial: Vec<_> = plan.states().map(|state| plan.start_name(state)).collect();
    let constants: String = plan.constants()?.iter().map(|(_, constant)| constant.line("", "<-")).collect();
    let uses = |function| plan.used_functions.contains(&function);
    Ok(format!(
        "{}\nlibrary(deSolve)\n\n{}{}{constants}\nuntil <- {}\ninitial_state <- setNames(c({}), c(\"{}\"))\ntolerances <- c({})\n\n{}",
        plan.header(words::RUN_R),
        if uses(Function::Exprel) { EXPREL } else { "" },
        if uses(Function::Mating) { plan.say(words::MATING) + MATING } else { String::new() },
        number(plan.until, plan.target),
        initial.join(", "),
        states.join("\", \""),
        plan.tolerances().join(", "),
        parts.join("\n"),
    ))
}

fn function(opening: &str, states: &[String], body: &Body, result: &str) -> String {
    let unpacked: String =
        states.iter().enumerate().map(|(index, name)| format!("  {name} <- y[[{}]]\n", index + 1)).collect();
    let lets: String = body.lets.iter().map(|definition| definition.line("  ", "<-")).collect();
    format!("{opening} {{\n{unpacked}{lets}  {result}\n}}\n")
}

fn run(plan: &Plan, events: &[String]) -> String {
    let mut text = String::new();
    let (mut solver, mut options) = ("ode", "rtol = 1e-9, atol = tolerances, maxsteps = 1e6".to_owned());
    if !plan.lags.is_empty() {
        text += &format!("lags <- c({})\n", plan.lags.join(", "));
        options += ",\n  hmax = min(lags[lags > 0], until / 500), control = list(mxhist = 1e5)";
        solver = "dede";
    }
    if events.is_empty() && plan.run.switch_times.is_empty() {
        return text
            + &format!(
                "times <- seq(0, until, length.out = 501)\nresult <- {solver}(initial_state, times, rates, NULL, {options})\n"
            );
    }
    let mut stops = Vec::new();
    if !plan.run.switch_times.is_empty() {
        text += &format!("{}switch_times <- c({})\n", plan.say(words::SWITCHES), plan.switch_times());
        stops.push("switch_times");
    }
    let (mut rates, mut handler) = ("rates", "apply_events");
    if !events.is_empty() {
        text += &format!(
            "{EVENT_TIMES}events <- list(\n{}\n)\n\n{}{APPLY_EVENTS}",
            events.join(",\n"),
            plan.say(words::EVENTS)
        );
        text += "jumps <- unlist(lapply(events, function(event) event$times))\n";
        // deSolve's record of the past runs smoothly through a jump for one step, so that step is made a tiny one.
        stops.push(if plan.lags.is_empty() { "jumps" } else { "jumps, jumps + 1e-8 * until" });
    }
    if !plan.run.switch_times.is_empty() {
        let handled = if events.is_empty() { "y" } else { "apply_events(t, y, parms)" };
        text += &format!("\n{}{}", plan.say(words::INSIDE), INSIDE.replace("HANDLED", handled));
        (rates, handler) = ("inside", "restart");
    }
    // deSolve wants each event's time among the results, to the last digit, and skips one at the very end.
    text += &format!(
        "\nstops <- sort(unique(signif(c(0, {}), 12)))\n\
         times <- sort(unique(c(stops, signif(until / 500 * 0:501, 12))))\n\
         result <- {solver}(initial_state, times, {rates}, NULL, {options},\n  events = list(func = {handler}, time = stops))\n\
         result <- result[result[, 1] <= signif(until, 12), ]\n",
        stops.join(", "),
    );
    if !events.is_empty() && !plan.lags.is_empty() {
        text += "result <- result[!result[, 1] %in% signif(jumps + 1e-8 * until, 12), ]\n";
    }
    if !events.is_empty() {
        text += &plan.say(words::AFTER_EVENT);
        text += "for (row in which(result[, 1] %in% stops)) result[row, -1] <- after[[as.character(result[row, 1])]]\n";
    }
    text
}
