#include "reports/certificate/graphics.hpp"

#include <fmt/format.h>
#include <openssl/evp.h>
#include <png.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "detcert/numerics/error.hpp"
#include "reports/markup.hpp"

namespace detcert {
namespace {

constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

/// The map from values to pixels along one side of a plot.
class Axis {
 public:
  Axis(const Plot& plot, std::vector<double> Series::*part, double first_pixel, double last_pixel)
      : logarithmic_(plot.logarithmic), first_pixel_(first_pixel), last_pixel_(last_pixel) {
    for (const Series& series : plot.series) {
      for (const double value : series.*part) {
        if (!std::isfinite(scaled(value))) continue;
        low_ = std::min(low_, scaled(value));
        high_ = std::max(high_, scaled(value));
      }
    }
    if (low_ > high_) low_ = high_ = 0;
    const double margin = high_ > low_ ? 0.08 * (high_ - low_) : 1;
    low_ -= margin;
    high_ += margin;
  }

  [[nodiscard]] double pixel(double value) const {
    return first_pixel_ + (scaled(value) - low_) / (high_ - low_) * (last_pixel_ - first_pixel_);
  }

  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> values;
    const double span = high_ - low_;
    if (logarithmic_) {
      for (auto power = static_cast<int>(std::floor(low_)); power <= high_;
           power += 1 + static_cast<int>(span / 8)) {
        for (const double digit : span < 2 ? std::vector<double>{1, 2, 5} : std::vector<double>{1})
          values.push_back(digit * std::pow(10, power));
      }
    } else {
      const double unit = std::pow(10, std::floor(std::log10(span / 3)));
      const double step = unit * (span > 15 * unit ? 5 : span > 6 * unit ? 2 : 1);
      for (auto i = static_cast<long>(std::floor(low_ / step));
           static_cast<double>(i) * step <= high_; ++i)
        values.push_back(static_cast<double>(i) * step);
    }
    std::erase_if(values,
                  [&](double value) { return scaled(value) < low_ || scaled(value) > high_; });
    return values;
  }

 private:
  [[nodiscard]] double scaled(double value) const {
    return logarithmic_ ? std::log10(value) : value;
  }

  bool logarithmic_;
  double first_pixel_, last_pixel_;
  double low_ = HUGE_VAL;
  double high_ = -HUGE_VAL;
};

std::string svg_series(const Series& series, const Axis& x, const Axis& y, const char* colour) {
  std::string points;
  std::string dots;
  for (std::size_t i = 0; i < series.x.size(); ++i) {
    const double across = x.pixel(series.x[i]);
    const double down = y.pixel(series.y[i]);
    if (!std::isfinite(across + down)) continue;
    points += fmt::format("{:.1f},{:.1f} ", across, down);
    if (!series.guide && series.x.size() < 10)
      dots += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"/>)", across, down,
                          colour);
  }
  return fmt::format(
      R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="1.6" stroke-dasharray="{}"/>{})",
      points, colour, series.guide ? "5 4" : "none", dots);
}

std::string png_in_base64(const Picture& picture) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = picture.columns;
  image.height = picture.rows;
  image.format = PNG_FORMAT_GRAY;
  png_alloc_size_t size = 2 * picture.grey.size() + 1024;
  std::vector<unsigned char> png(size);
  if (png_image_write_to_memory(&image, png.data(), &size, 0, picture.grey.data(), 0, nullptr) ==
      0) {
    throw ComputationError(fmt::format("{} cannot be drawn: {}", picture.title, image.message));
  }
  std::vector<unsigned char> text(size / 3 * 4 + 8);
  return {text.begin(),
          text.begin() + EVP_EncodeBlock(text.data(), png.data(), static_cast<int>(size))};
}

}  // namespace

std::string html_figure(const Plot& plot) {
  constexpr double left = 62;
  constexpr double right = 334;
  constexpr double top = 6;
  constexpr double bottom = 186;
  const Axis x(plot, &Series::x, left, right);
  const Axis y(plot, &Series::y, bottom, top);
  std::string svg;
  for (const double tick : x.ticks()) {
    svg += fmt::format(
        R"(<path d="M{0:.1f} {1}V{2}" stroke="#e3e7eb"/><text x="{0:.1f}" y="{3}" text-anchor="middle">{4:g}</text>)",
        x.pixel(tick), top, bottom, bottom + 14, tick);
  }
  for (const double tick : y.ticks()) {
    svg += fmt::format(
        R"(<path d="M{1} {0:.1f}H{2}" stroke="#e3e7eb"/><text x="{3}" y="{0:.1f}" dy="4" text-anchor="end">{4:g}</text>)",
        y.pixel(tick), left, right, left - 4, tick);
  }
  svg += fmt::format(R"(<path d="M{} {}V{}H{}" fill="none" stroke="#8c959f"/>)", left, top, bottom,
                     right);
  svg += fmt::format(
      R"x(<text x="{}" y="{}" text-anchor="middle">{}</text><text transform="translate(11 {}) rotate(-90)" text-anchor="middle">{}</text>)x",
      (left + right) / 2, bottom + 30, escaped(plot.x_label), (top + bottom) / 2,
      escaped(plot.y_label));
  std::string legend;
  for (std::size_t i = 0; i < plot.series.size(); ++i) {
    const Series& series = plot.series[i];
    const char* colour = series.guide ? "#6e7781" : colours.at(i % colours.size());
    svg += svg_series(series, x, y, colour);
    legend += fmt::format(R"( <span style="color:{};white-space:nowrap">{} {}</span>)", colour,
                          series.guide ? "╌" : "●", escaped(series.label));
  }
  return fmt::format(
      R"(<figure><svg viewBox="0 0 340 222" role="img" aria-label="{0}">{1}</svg><figcaption>{0}.{2}</figcaption></figure>)"
      "\n",
      escaped(plot.title), svg, legend);
}

std::string html_figure(const Picture& picture) {
  std::string lines;
  for (std::size_t i = 0; i < picture.lines.size(); ++i) {
    const Series& line = picture.lines[i];
    lines += fmt::format(R"(<polyline class="track" stroke="{}" points=")",
                         colours.at(i % colours.size()));
    for (std::size_t k = 0; k < line.x.size(); ++k)
      lines += fmt::format("{:.2f},{:.2f} ", line.x[k], picture.width - line.y[k]);
    lines += R"("/>)";
  }
  return fmt::format(
      R"(<figure><svg class="foil" viewBox="0 0 {1:.4g} {2:.4g}" role="img" aria-label="{0}">)"
      R"(<image width="{1:.4g}" height="{2:.4g}" preserveAspectRatio="none" href="data:image/png;base64,{3}"/>)"
      "{4}</svg><figcaption>{0}: {5}.</figcaption></figure>\n",
      escaped(picture.title), picture.length, picture.width, png_in_base64(picture), lines,
      escaped(picture.caption));
}

}  // namespace detcert
