namespace ShipLoads.Corpora;

/// <summary>Seeded records with a known answer, and their scorer. Every class that implements this is listed.</summary>
internal interface ICorpus
{
    string Name { get; }

    string Description { get; }

    /// <summary>How many records stand behind the figures in the docs.</summary>
    int Size { get; }

    /// <summary>Makes and analyses the record of each seed. Prints the misses, and then the figures.</summary>
    void Score(IReadOnlyList<int> seeds);
}
