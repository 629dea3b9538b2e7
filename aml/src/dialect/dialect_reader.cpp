#include "dialect/dialect_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

class DialectReader {
 public:
  DialectReader(MappingReader& mappings, const Syntax& syntax) : mappings_(mappings), syntax_(syntax) {}

  Dialect read(const Unit& unit) {
    Dialect dialect;
    dialect.iri = unit.iri;
    dialect.name = text_of(syntax_.required(unit.tree, "dialect"));
    dialect.version = text_of(syntax_.required(unit.tree, "version"));
    const TreeNode* const documents = unit.tree.find("documents");
    if (!syntax_.is_mapping_with(documents, {"root", "library", "module", "fragments", "options"}))
      return dialect;
    if (const TreeNode* const root = documents->find("root");
        syntax_.is_mapping_with(root, {"encodes", "declares"})) {
      dialect.root.encodes = mappings_.names().named_mapping(root->find("encodes"));
      read_declares(*root, dialect.root);
    }
    for (const TreeNode* const library : {documents->find("library"), documents->find("module")}) {
      if (!syntax_.is_mapping_with(library, {"declares"})) continue;
      read_declares(*library, dialect.library ? *dialect.library : dialect.library.emplace());
    }
    if (const TreeNode* const fragments = documents->find("fragments");
        syntax_.is_mapping_with(fragments, {"encodes"})) {
      for (const TreeEntry& entry : syntax_.entries(fragments->find("encodes"))) {
        dialect.fragments[entry.key.text].encodes = mappings_.names().named_mapping(&entry.value);
      }
    }
    read_options(documents->find("options"), dialect);
    return dialect;
  }

 private:
  void read_declares(const TreeNode& node, DocumentMapping& document) {
    for (const TreeEntry& entry : syntax_.entries(node.find("declares"))) {
      document.declares[entry.key.text] = mappings_.names().named_mapping(&entry.value);
    }
  }

  void read_options(const TreeNode* options, Dialect& dialect) {
    if (!syntax_.is_mapping_with(options,
                                 {"selfEncoded", "declarationsPath", "keyProperty", "referenceStyle"}))
      return;
    dialect.self_encoded = syntax_.flag(options->find("selfEncoded"));
    dialect.key_property = syntax_.flag(options->find("keyProperty"));
    // Instances may use either style, whichever is named.
    syntax_.expect_one_of(options->find("referenceStyle"), {"RamlStyle", "JsonSchemaStyle"});
    for (std::string_view path = text_of(options->find("declarationsPath")); !path.empty();) {
      const std::string_view segment = path.substr(0, path.find('/'));
      if (!segment.empty()) dialect.declarations_path.emplace_back(segment);
      path.remove_prefix(std::min(segment.size() + 1, path.size()));
    }
  }

  std::string_view text_of(const TreeNode* node) const {
    return syntax_.scalar(node) != nullptr ? std::string_view(node->text) : "";
  }

  MappingReader& mappings_;
  const Syntax& syntax_;
};

}  // namespace

Dialect read_dialect(const Unit& unit, MappingReader& mappings, const Syntax& syntax) {
  return DialectReader(mappings, syntax).read(unit);
}

Unit::ByName<Extension> read_annotation_mappings(const Unit& unit, MappingReader& mappings,
                                                 const Syntax& syntax) {
  Unit::ByName<Extension> annotation_mappings;
  for (const TreeEntry& entry : syntax.entries(unit.tree.find("annotationMappings"))) {
    annotation_mappings[entry.key.text] = mappings.read_annotation_mapping(entry);
  }
  return annotation_mappings;
}

Unit::ByName<const Extension*> read_extensions(const Unit& unit, const Syntax& syntax) {
  Unit::ByName<const Extension*> known;
  for (const auto& [alias, used] : unit.uses) {
    for (const auto& [name, extension] : used->annotation_mappings)
      known[fmt::format("{}.{}", alias, name)] = &extension;
  }
  for (const auto& [name, extension] : unit.annotation_mappings) known[name] = &extension;

  Unit::ByName<const Extension*> extensions;
  for (const TreeEntry& entry : syntax.entries(unit.tree.find("extensions"))) {
    if (syntax.scalar(&entry.value) == nullptr) continue;
    if (const auto found = known.find(entry.value.text); found != known.end()) {
      extensions[entry.key.text] = found->second;
      continue;
    }
    SpellingGuess guess(entry.value.text);
    for (const auto& other : known) guess.consider(other.first);
    syntax.problems().report_fatal(
        codes::unknown_mapping, entry.value.position,
        "no annotation mapping is named " + in_quotes(entry.value.text) + guess.hint());
  }
  return extensions;
}

}  // namespace yamlx::aml
