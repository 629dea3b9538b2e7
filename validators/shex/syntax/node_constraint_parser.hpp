#pragma once

#include <memory>

#include "validators/shex/syntax/term_parser.hpp"

namespace yamlx::shex {

// Both return null if their kind of node constraint is not next.

/// A node constraint that can stand beside a shape.
std::unique_ptr<NodeConstraint> parse_non_literal_constraint(TermParser& parser);
std::unique_ptr<NodeConstraint> parse_literal_constraint(TermParser& parser);

}  // namespace yamlx::shex
