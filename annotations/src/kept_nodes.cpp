#include "kept_nodes.hpp"

#include "yamlx/stream/context.hpp"

namespace yamlx::annotations {
namespace {

constexpr unsigned level_bits = 12;
static_assert(2 * Limits::highest_recursion + 2 < 1U << level_bits);

}  // namespace

BoundName BoundName::decode(std::string_view text) {
  return {value_of<NodeId>(text), text[sizeof(NodeId)] != 0, text.substr(sizeof(NodeId) + 1)};
}

std::string_view BoundName::encode(std::string& buffer) const {
  return buffer.assign(bytes_of(node)).append(bytes_of(is_literal)).append(name);
}

AnchorRecorder& KeptNodes::recorder(std::size_t level) {
  while (levels_.size() <= level) levels_.emplace_back(budget_);
  return levels_[level].recorder;
}

NodeId KeptNodes::begin_node(std::size_t level) {
  return NodeId{static_cast<std::uint64_t>(recorder(level).begin_node()) << level_bits | level};
}

TapeNode KeptNodes::node(const BoundName& name, const Position& alias) const {
  const auto id = static_cast<std::uint64_t>(name.node);
  const AnchorRecorder& recorder = levels_[id % (1U << level_bits)].recorder;
  const Tape::Offset begin{id >> level_bits};
  if (!recorder.is_complete(begin)) refuse_cyclic_alias(alias, name.name);
  return {recorder.tape(), begin};
}

void KeptNodes::keep_all() {
  for (Level& level : levels_) level.kept_end = level.recorder.tape().end();
}

void KeptNodes::end_document() {
  for (Level& level : levels_) level.recorder.truncate(level.kept_end);
}

}  // namespace yamlx::annotations
