using System.Globalization;
using ShipLoads.Corpora;

ICorpus[] corpora =
[
    .. typeof(ICorpus).Assembly.GetTypes()
        .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(ICorpus)))
        .Select(type => (ICorpus)Activator.CreateInstance(type)!)
        .OrderBy(corpus => corpus.Name, StringComparer.Ordinal),
];
if (args is not [string name, .. { Length: <= 2 }]
    || Array.Find(corpora, corpus => corpus.Name == name) is not { } chosen
    || Number(1, chosen.Size) is not (> 0 and int count)
    || Number(2, 1) is not int first)
{
    Console.Error.WriteLine("Usage: dotnet run --project tools/ShipLoads.Corpora -- NAME [COUNT] [FIRST SEED]");
    Array.ForEach(corpora, corpus => Console.Error.WriteLine($"  {corpus.Name,-16}{corpus.Size,5}  {corpus.Description}"));
    return 2;
}

chosen.Score([.. Enumerable.Range(first, count)]);
return 0;

int? Number(int index, int usual) =>
    args.Length <= index ? usual
    : int.TryParse(args[index], NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
    : null;
