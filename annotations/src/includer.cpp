#include "includer.hpp"

#include "expander.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {

TapeNode Includer::load(const Value& path, IncludedFiles::Reading reading, const Position& site) {
  const TapeNode root = files_.load(path.text(), reading, site);
  const auto included_size = static_cast<std::uint64_t>(root.tape().end());
  if (included_size > included_size_)
    expander_.meter().allow(included_size - std::exchange(included_size_, included_size));
  return root;
}

void Includer::enter(const TapeNode& root, const Value& path, const Position& site,
                     FunctionRef<void()> work) {
  const Inclusion* const inclusions = expander_.surroundings().inclusions;
  for (const Inclusion* open = inclusions; open != nullptr; open = open->outer) {
    if (open->root == root.begin()) {
      throw InputError(codes::bad_include, site,
                       "@@include makes a cycle: " + in_quotes(path.text()) + " includes itself");
    }
  }
  const Inclusion inclusion{root.begin(), inclusions};
  const Surroundings outer = expander_.exchange_surroundings(
      {&expander_.emitter().destination(), expander_.scopes().locals(), &inclusion,
       expander_.context().origins().inclusion(site, root.head().position.origin)});
  work();
  expander_.exchange_surroundings(outer);
}

void Includer::with_root(const Value& path, const Position& site, FunctionRef<void(const TapeNode&)> visit) {
  const TapeNode root = load(path, IncludedFiles::Reading::Yaml, site);
  enter(root, path, site, [&] {
    refuse_second_document(root, expander_.origin());
    visit(root);
  });
}

void Includer::include(const Value& path, const Position& site, Place place, Layout layout) {
  const TapeNode root = load(path, IncludedFiles::Reading::Yaml, site);
  const bool takes_several = place == Place::Root && !expander_.emitter().destination().awaits_node();
  enter(root, path, site, [&] {
    if (takes_several && next_full_document(root)) return expand_documents(root, site);
    refuse_second_document(root, expander_.origin());
    expand_root(root, place, layout);
  });
}

void Includer::expand_root(const TapeNode& root, Place place, Layout layout) {
  const Destination& destination = expander_.emitter().destination();
  const std::uint64_t written_before = destination.written;
  TapeReader rest(root.tape(), expander_.expand_node(root, place, Relocation(place, layout)));
  // The comments after the root follow it, unless it has been dropped or is a key.
  if (destination.written == written_before || place == Place::Key || place == Place::Argument) return;
  for (Event event = rest.next(); event.kind != EventKind::DocumentEnd; event = rest.next()) {
    Relocation(starts_collection(root.kind()) ? Place::Value : place, {}).apply(event);
    if (event.kind == EventKind::Comment) expander_.emitter().emit(event);
  }
}

void Includer::expand_documents(const TapeNode& first, const Position& site) {
  Outcome last = Outcome::Unconditional;
  for (std::optional<TapeNode> root = first; root; root = next_document(*root)) {
    if (root->begin() != first.begin()) {
      expander_.begin_further_document(site);
      expander_.scopes().end_document();
    }
    last = expander_.branches().in_slot(last, [&] { expand_root(*root, Place::Root, {}); });
  }
}

}  // namespace yamlx::annotations
