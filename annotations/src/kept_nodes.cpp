#include "kept_nodes.hpp"

#include "yamlx/stream/context.hpp"

namespace yamlx::annotations {
namespace {

// An ID is an offset, a level, and a last bit that is set if the node is not in shared `KeptNodes`.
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
  const auto offset = static_cast<std::uint64_t>(recorder(level).begin_node());
  return NodeId{(offset << level_bits | level) << 1U | (shared_ != nullptr ? 1U : 0U)};
}

TapeNode KeptNodes::node(const BoundName& name, const Position& alias) const {
  const bool is_shared = shared_ != nullptr && static_cast<std::uint64_t>(name.node) % 2 == 0;
  const std::uint64_t id = static_cast<std::uint64_t>(name.node) >> 1U;
  const AnchorRecorder& recorder = (is_shared ? shared_ : this)->levels_[id % (1U << level_bits)].recorder;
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
