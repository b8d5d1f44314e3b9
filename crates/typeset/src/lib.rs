//! A model's equations as MathML, and its flow diagram as SVG.
