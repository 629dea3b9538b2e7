#include "validators/graph/witnesses.hpp"

#include <fmt/core.h>

namespace yamlx::graph {

bool Witnesses::absorb(Handle<Arc> site, const EarlyJudge::Parent& parent, std::string_view signature) {
  constexpr std::size_t max_witnesses_of_a_node = 64;
  const auto has_ended = [&parent](const EarlyJudge::Parent& other) {
    return other.depth >= parent.depth && other.number != parent.number;
  };
  while (count_ > 0 && has_ended(witnesses_[count_ - 1].parent)) --count_;
  std::size_t first = count_;
  for (; first > 0 && witnesses_[first - 1].parent.number == parent.number; --first) {
    const Witness& witness = witnesses_[first - 1];
    if (witness.signature != signature) continue;
    Arc counted = graph_.get(witness.arc);
    ++counted.count;
    graph_.set(witness.arc, counted);
    return true;
  }
  if (count_ - first == max_witnesses_of_a_node) return false;
  if (count_ == witnesses_.size()) witnesses_.emplace_back();
  Witness& added = witnesses_[count_++];
  added.parent = parent;
  added.signature = signature;
  added.arc = site;
  return false;
}

void add_note_on_witness(Diagnostic& finding, std::uint64_t count) {
  if (count <= 1) return;
  finding.notes.push_back(
      {finding.position, fmt::format("this value stands for {} that match the same constraints", count)});
}

}  // namespace yamlx::graph
