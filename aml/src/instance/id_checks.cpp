#include "instance/id_checks.hpp"

#include <fmt/core.h>

#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {

std::string_view IdChecks::identify() {
  Frame& frame = nodes_.top();
  const NodeMapping& mapping = *frame.mapping;
  const bool is_sound = !frame.is_link || check_link();
  if (const PropertyMapping* const missing = nodes_.ids().missing_part(mapping, frame.role);
      missing != nullptr && is_sound) {
    nodes_.report(codes::missing_key, frame.position,
                  fmt::format("expected {} for the key {}, which the ID of {} is made of, found none",
                              describe_range(*missing), in_quotes(missing->name), printable(mapping.name)));
    frame.property = missing;
    shared_.out.add(nodes_.statement(TripleKind::Unmapped, frame.position));
  }
  const bool is_root = nodes_.depth() == 1;
  const bool is_chosen = nodes_.ids().is_chosen(mapping);
  if (!shared_.with_iris && !is_chosen && (!is_root || shared_.references == nullptr)) return {};
  std::string_view iri = nodes_.ids().iri(mapping, frame.role);
  if (!has_scheme(iri)) {
    nodes_.report(codes::bad_id, frame.position,
                  fmt::format("the idTemplate gives {}, which is no IRI", in_quotes(iri)));
    iri = buffer_ = nodes_.ids().root().document.resolve(iri);
  }
  if (frame.is_link) return iri;
  if (is_root) outcome_ = {&mapping, std::string(iri), is_chosen || nodes_.ids().has_notes()};
  if (!is_root && shared_.references != nullptr && nodes_.ids().find(NodeIds::Part::Id))
    shared_.references->define_by_id(iri, mapping);
  if (is_chosen && nodes_.parent().expect != Expect::Value) check_repeated_id(iri);
  return iri;
}

bool IdChecks::check_link() {
  const Frame& frame = nodes_.top();
  const NodeMapping& target = *frame.mapping;
  const bool has_id = nodes_.ids().find(NodeIds::Part::Id).has_value();
  const bool has_variable = std::ranges::any_of(target.id_slots, [&](std::uint32_t slot) {
    return &target.properties[slot] != frame.key_mapped && nodes_.ids().find(NodeIds::Part{slot});
  });
  std::string_view mistake;
  if (has_id && has_variable)
    mistake = R"(a link has either "$id" or the variables of an idTemplate, not both)";
  if (!has_id && !target.id_template) mistake = R"(a link needs "$id", since its target has no idTemplate)";
  if (!mistake.empty()) nodes_.report(codes::bad_link, frame.position, std::string(mistake));
  return mistake.empty();
}

void IdChecks::check_repeated_id(std::string_view iri) {
  Frame& list = nodes_.parent();
  if (list.list_number == 0) {
    list.list_number = ++lists_with_ids_;
    ++open_lists_with_ids_;
  }
  const Position& position = nodes_.top().position;
  item_key_.assign(bytes_of(list.list_number)).append(iri);
  if (const std::optional<Position> first = item_ids_.insert(item_key_, position)) {
    shared_.out.report(shared_.diagnostics,
                       {codes::repeated_id,
                        position,
                        "an earlier value of this property also has the ID " + in_quotes(iri),
                        nodes_.path(),
                        {{*first, "that is this one"}}});
  }
}

}  // namespace yamlx::aml
