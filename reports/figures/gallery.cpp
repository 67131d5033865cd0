#include "reports/figures/gallery.hpp"

#include <fmt/format.h>

#include "detcert/io/text/document.hpp"
#include "reports/markup.hpp"

namespace detcert {
namespace {

std::string figure_section(const Figure& figure, const Path& folder) {
  return read_document(folder / "manifest.json", "detcert-figure", [&](const Json& manifest) {
    std::string links = fmt::format(R"(<a href="{}/manifest.json">manifest.json</a>)", figure.name);
    for (const auto& entry : manifest["sha256"].object()) {
      if (exists(folder / entry.first))
        links += fmt::format(R"( · <a href="{0}/{1}">{1}</a>)", figure.name, escaped(entry.first));
    }
    const std::string picture = exists(folder / (figure.name + ".png"))
                                    ? fmt::format(R"(<img src="{0}/{0}.png" alt="{1}">)",
                                                  figure.name, escaped(figure.title))
                                    : "<p>Not drawn: gnuplot was missing.</p>";
    return fmt::format(R"(<h2 id="{}">{}</h2>{}<p>{} Quality: {}.</p>{}<p><small>{}</small></p>)"
                       "\n",
                       figure.name, escaped(figure.title), picture, escaped(figure.choices),
                       escaped(manifest["quality"].text()), html_facts(manifest["inputs"]), links);
  });
}

}  // namespace

void write_gallery(const Path& out, const std::vector<Finding>& ledger) {
  std::string body =
      "<h1>The paper's figures, redrawn</h1><p>L. M. Faria, A. R. Kasimov and R. R. Rosales, "
      "<i>Study of a model equation in detonation theory: "
      "multidimensional effects</i>. These figures are computed from its equations and captions. "
      "They have not been compared with its images. "
      "Beside each stand the choices that the paper leaves open.</p>\n";
  if (!ledger.empty())
    body += R"(<p>The <a href="#ledger">ledger</a> at the end judges each of its claims.</p>)";
  for (const Figure& figure : figures()) {
    if (exists(out / figure.name / "manifest.json"))
      body += figure_section(figure, out / figure.name);
  }
  if (!ledger.empty())
    body += R"(<h2 id="ledger">Ledger of the paper's claims</h2>)" + html_ledger(ledger);
  write_file(out / "index.html", html_page("detcert: the paper's figures", body));
}

void write_small_gallery(const Path& out, const std::vector<Finding>& ledger, const Path& folder) {
  for (const Figure& figure : figures()) {
    for (const std::string& name : {figure.name + ".png", std::string("manifest.json")}) {
      if (!exists(out / figure.name / name)) continue;
      create_directories(folder / figure.name);
      write_file(folder / figure.name / name, read_bytes(out / figure.name / name, 64));
    }
  }
  write_gallery(folder, ledger);
}

}  // namespace detcert
