#pragma once

// The readers throw `InputError`. `base` is the document's IRI.

#include <string>

#include "validators/shex/syntax/schema.hpp"
#include "yamlx/stream/output.hpp"
#include "yamlx/stream/tree.hpp"

namespace yamlx::shex {

Document read_shexc(Context& context, ByteSource& source, const std::string& base);

/// For a tree that was JSON, or that `shexr_tree` has made.
Document read_shexj(const TreeNode& root, const std::string& base);

/// The ShExJ that a graph in Turtle stands for.
TreeNode shexr_tree(Context& context, ByteSource& source, const std::string& base,
                    std::vector<Prefix>& prefixes);

void write_shexj(const Document& document, Output& output);

}  // namespace yamlx::shex
