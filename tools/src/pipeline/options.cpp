#include "pipeline/options.hpp"

#include <algorithm>

#include "pipeline/languages.hpp"

namespace yamlx::tools {

RunOptions::RunOptions(const Options& options)
    : Options(options), languages{options.vocab,  options.all_types, options.type,
                                  options.aspect, options.shex,      options.json_schema} {
  jobs = std::max<std::uint64_t>(jobs, 1);
}

void RunOptions::prepare_for(Format format) {
  parsing.keep_presentation = warns_of_repeated_keys = format == Format::Yaml;
  parsing.strict |= raw;
  joins_graphs = true;
  parsing.keep_line_marks = writes_line_marks;
}

void RunOptions::prepare_for_checks() {
  parsing.keep_presentation = false;
  parsing.keep_line_marks = true;
  reshape = {reshape.select, reshape.where};
  joins_graphs = languages.one_graph || languages.wants_shacl_results;
  languages.allows_empty = allow_empty;
  languages.allows_duplicate_keys = resolve.allow_duplicate_keys;
}

void RunOptions::extend(AnnotationProcessor& processor) const {
  for (const annotations::Annotation& annotation : annotations) processor.add(annotation);
  for (const annotations::Filter& filter : filters) processor.add_filter(filter);
}

std::vector<std::string> RunOptions::supporting_files() const {
  std::vector<std::string> all = files_in(languages);
  all.insert(all.end(), dialects.begin(), dialects.end());
  for (const std::string& schema : schemas) all.push_back(validators::SchemaName(schema).file);
  for (const External& external : externals) {
    if (names_file(external.kind)) all.push_back(external.text);
  }
  return all;
}

}  // namespace yamlx::tools
