//! A trace as JSON. Big numbers and rationals are strings, and lists go from the lowest slot up.

use serde::{Serialize, Serializer};
use toomcook::Integer;

use super::tree::{Product, Trace};

/// The version of the format. It changes only if a field changes its meaning or goes.
const FORMAT: u32 = 1;

#[derive(Serialize)]
pub struct Document<'a> {
    format: u32,
    scheme: String,
    points: Vec<String>,
    base: String,
    theta: String,
    product: Decimal<'a>,
    levels: usize,
    direct_products: u64,
    root: Node<'a>,
}

impl Document<'_> {
    pub fn new(trace: &Trace) -> Document<'_> {
        Document {
            format: FORMAT,
            scheme: trace.scheme.to_string(),
            points: trace
                .scheme
                .points()
                .iter()
                .map(ToString::to_string)
                .collect(),
            base: trace.theta.base().to_string(),
            theta: trace.theta.to_string(),
            product: Decimal(&trace.root.product),
            levels: trace.depth(),
            direct_products: trace.direct_products(),
            root: Node::new(trace, &trace.root),
        }
    }
}

#[derive(Serialize)]
struct Node<'a> {
    x: Decimal<'a>,
    y: Decimal<'a>,
    product: Decimal<'a>,
    size: usize,
    /// A direct product has none of these fields.
    #[serde(flatten)]
    step: Option<Step<'a>>,
}

#[derive(Serialize)]
struct Step<'a> {
    chunk_len: usize,
    /// On the sizes of the children.
    bound: String,
    x_chunks: Vec<Decimal<'a>>,
    y_chunks: Vec<Decimal<'a>>,
    x_values: Vec<Decimal<'a>>,
    y_values: Vec<Decimal<'a>>,
    products: Vec<Decimal<'a>>,
    coefficients: Vec<Decimal<'a>>,
    children: Children<'a>,
}

impl<'a> Node<'a> {
    fn new(trace: &'a Trace, node: &'a Product) -> Node<'a> {
        let list = |values: &'a [Integer]| values.iter().map(Decimal).collect();
        Node {
            x: Decimal(&node.x),
            y: Decimal(&node.y),
            product: Decimal(&node.product),
            size: node.size,
            step: node.split.as_ref().map(|split| Step {
                chunk_len: split.chunk_len,
                bound: trace.bound_below(node.size),
                x_chunks: list(&split.x_chunks),
                y_chunks: list(&split.y_chunks),
                x_values: list(&split.x_values),
                y_values: list(&split.y_values),
                products: list(&split.products),
                coefficients: list(&split.coefficients),
                children: Children(trace, &node.children),
            }),
        }
    }
}

/// Turned into nodes only as they are written, so that the tree is not held twice.
struct Children<'a>(&'a Trace, &'a [Product]);

impl Serialize for Children<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|child| Node::new(self.0, child)))
    }
}

struct Decimal<'a>(&'a Integer);

impl Serialize for Decimal<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self.0)
    }
}
