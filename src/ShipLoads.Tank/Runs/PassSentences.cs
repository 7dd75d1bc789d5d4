namespace ShipLoads.Tank.Runs;

internal static class PassSentences
{
    /// <summary>Each sentence once, naming its runs unless it holds for them all.</summary>
    public static IEnumerable<string> Merge(IReadOnlyList<(string Run, IEnumerable<string> Sentences)> passes) => passes
        .SelectMany(pass => pass.Sentences.Distinct(), (pass, sentence) => (pass.Run, Sentence: sentence))
        .GroupBy(one => one.Sentence, one => one.Run)
        .Select(same => same.Count() == passes.Count ? same.Key : $"{RunNumbers.Label(same)}: {same.Key}");
}
