#include "validators/shex/check/folding.hpp"

namespace yamlx::shex {

bool Folding::absorbs(Handle<Node> node, Handle<Arc> site, const Parent& parent) {
  constexpr std::size_t max_witnesses_of_a_node = 64;
  if (!sign(node, site)) return false;
  const auto has_ended = [&parent](const Parent& other) {
    return other.depth >= parent.depth && other.number != parent.number;
  };
  while (witness_count_ > 0 && has_ended(witnesses_[witness_count_ - 1].parent)) --witness_count_;
  std::size_t first = witness_count_;
  for (; first > 0 && witnesses_[first - 1].parent.number == parent.number; --first) {
    const Witness& witness = witnesses_[first - 1];
    if (witness.signature != signature_) continue;
    Arc counted = graph_.get(witness.arc);
    ++counted.count;
    graph_.set(witness.arc, counted);
    return true;
  }
  if (witness_count_ - first == max_witnesses_of_a_node) return false;
  if (witness_count_ == witnesses_.size()) witnesses_.emplace_back();
  Witness& added = witnesses_[witness_count_++];
  added.parent = parent;
  added.signature = signature_;
  added.arc = site;
  return false;
}

bool Folding::sign(Handle<Node> node, Handle<Arc> site) {
  const Arc arc = graph_.get(site);
  if (arc.predicate == Term::Unlisted) {
    signature_ = graph_.predicate_of(site);
    return true;
  }
  signature_ = bytes_of(arc.predicate);
  const std::vector<const Expression*>& values =
      schema_.predicates[static_cast<std::size_t>(arc.predicate)].values;
  bool satisfies_any = values.empty();
  for (const Expression* const value : values) {
    const bool does_satisfy = value == nullptr || judge_.typing().satisfies({node, arc.position}, *value);
    satisfies_any |= does_satisfy;
    signature_ += does_satisfy ? '+' : '-';
  }
  return satisfies_any;
}

}  // namespace yamlx::shex
