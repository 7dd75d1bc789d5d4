using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Files;

internal sealed class ExportVerb : SourceVerb
{
    private readonly Option<string> output, scale, ratio, densityRatio;
    private readonly Option<bool> raw;

    public ExportVerb()
        : base(
            "export",
            "Write a run or a file for another program, with units and provenance. Nothing is resampled.",
            "export 3 --campaign tank --scale ship --out run3.mat",
            analysis: false)
    {
        output = Output(
            "--out", "FILE", "Its extension picks the format: .csv, .xlsx, .mat, .h5, .parquet or .uff.", required: true);
        raw = Flag("--raw", "A run's device readings, without zero and calibration.");
        scale = Option<string>("--scale", "model|ship", "Convert values and times by Froude's law. Default: as measured.");
        ratio = Option<string>("--ratio", "R", "The ship's length over the model's. Default for a run: its campaign's.");
        densityRatio =
            Option<string>("--density-ratio", "Q", "Ship water over model water. A run takes its campaign's; a file, 1.025.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(NamesFile(parsed), "for a file, which is read as it is", raw);
        var request = new ExportRequest(
            parsed.GetRequiredValue(output),
            parsed.GetValue(scale) is { } name ? Names.Parse<ExportScale>(name == "full" ? "ship" : name, scale.Name) : null,
            parsed.GetValue(ratio) is { } lengths ? Numbers.Parse(lengths, ratio.Name) : null,
            parsed.GetValue(densityRatio) is { } densities ? Numbers.Parse(densities, densityRatio.Name) : null);
        return FileExport.Write(SourceReader.Open(RequestOf(parsed) with { Raw = parsed.GetValue(raw) }), request);
    }
}
