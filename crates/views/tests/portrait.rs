use limiar_core::{Instance, Model};
use limiar_views::portrait::{Shape, default_axes};

fn built_in(id: &str, changes: &[(&str, f64)]) -> Instance {
    limiar_catalog::find(id).unwrap().model().with(changes).unwrap()
}

fn shape(instance: &Instance) -> Shape {
    Shape::of(instance, default_axes(instance.model()))
}

#[test]
fn the_shape_follows_the_number_of_independent_states() {
    assert_eq!(shape(&built_in("sir", &[])), Shape::Plane { axes: [0, 1] });
    assert_eq!(shape(&built_in("sis", &[])), Shape::Line { state: 1 });
    assert_eq!(shape(&built_in("sis", &[("mu", 0.03)])), Shape::Plane { axes: [0, 1] });
    assert!(matches!(shape(&built_in("brucellosis", &[])), Shape::Projection { .. }));
}

#[test]
fn no_field_is_drawn_where_the_past_or_time_moves_the_model() {
    let typed = |text: &str| shape(&Model::parse(text).unwrap().defaults());
    assert_eq!(typed("state x = 0.5\nx' = x * (1 - delay(x, 2))"), Shape::Rate { state: 0 });
    assert!(matches!(typed("state x = 1\nstate y = 0\nx' = y\ny' = sin(t) - x"), Shape::Projection { .. }));
    assert!(matches!(typed("state x = 1\nstate y = 0\nx' = y\ny' = if(t < 50, -x, -y - x)"), Shape::Projection { .. }));
}

#[test]
fn a_new_start_keeps_the_total_as_far_as_it_can() {
    let (sir, sis) = (built_in("sir", &[]), built_in("sis", &[]));
    assert_eq!(shape(&sir).start_from(&sir, [600.0, 100.0]), [600.0, 100.0, 300.0]);
    assert_eq!(shape(&sir).start_from(&sir, [950.0, 100.0]), [950.0, 100.0, 0.0]);
    assert_eq!(shape(&sis).start_from(&sis, [250.0, -3.0]), [750.0, 250.0]);
}
