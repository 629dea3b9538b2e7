#pragma once

#include <memory>

#include "validators/shex/syntax/term_parser.hpp"

namespace yamlx::shex {

// Both return null if theirs is not next.

/// One that can stand beside a shape.
std::unique_ptr<NodeConstraint> parse_non_literal_constraint(TermParser& parser);
std::unique_ptr<NodeConstraint> parse_literal_constraint(TermParser& parser);

}  // namespace yamlx::shex
