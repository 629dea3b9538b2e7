#include "validators/graph/term_set.hpp"

#include "validators/graph/graph.hpp"
#include "validators/graph/owned_term.hpp"

namespace yamlx::graph {

bool TermSet::insert(Handle<Node> node, std::size_t set) {
  std::size_t hash = 0;
  if (is_among_first(node, set, hash)) return false;
  if (first_.size() == max_first) return !others_.insert(key_, true);
  first_.push_back({hash, set, node});
  return true;
}

bool TermSet::contains(Handle<Node> node, std::size_t set) {
  std::size_t hash = 0;
  return is_among_first(node, set, hash) || (first_.size() == max_first && others_.find(key_));
}

void TermSet::clear() {
  if (first_.size() == max_first) others_.clear();
  first_.clear();
}

bool TermSet::is_among_first(Handle<Node> node, std::size_t set, std::size_t& hash) {
  const RdfNode term = graph_.term_of(node, scratch_);
  hash = std::hash<std::string_view>()(term.text) + set;
  for (const Member& member : first_) {
    if (member.hash == hash && member.set == set && graph_.term_of(member.node, key_) == term) return true;
  }
  if (first_.size() == max_first) append_identity(key_ = bytes_of(set), term);
  return false;
}

}  // namespace yamlx::graph
