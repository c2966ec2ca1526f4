package cutlist

import "strings"

// A sense is something that a word in a header or a label can mean. A word may have
// several, and a phrase has those of all its words.
type sense uint32

const (
	length sense = 1 << iota
	size
	initial // a letter or word that stands for a length only if nothing else does
	width
	weight
	quantity
	counted // things that are counted, such as pieces
	number  // of the pieces, or of the row
	material
	variety // may tell materials apart
	name
	reference
	unitWord
	enabled
	disabled
	unrelated

	total
	each
	cut
	stock
	wanted
	filler
)

// qualifiers say nothing on their own.
const qualifiers = total | each | cut | wanted | filler

// nameWords are in order of preference.
const nameWords = `name label nome nombre rotulo etiqueta description desc descricao descripcion designation designacao
	denominacion bezeichnung benennung beschreibung part piece peca pieza teil bauteil member component componente element
	elemento mark marca marke markierung position pos posicao posicion item artikel article produto product producto tag`

// The words are as [words] leaves them, in English, Portuguese, Spanish and German.
var vocabulary = func() map[string]sense {
	senses := map[string]sense{}
	for s, list := range map[sense]string{
		length: `length lengths len lgth lngth lng lg oal comprimento comprimentos comp compr comprim longitud longitudes largo largos
			long laenge laengen lange langen longueur lunghezza lengte`,
		size:    `size sizes measure measurement dimension dimensions tamanho tamanhos tam medida medidas dimensao dimensoes tamano dimensiones mass masse groesse grosse abmessung abmessungen`,
		initial: `l c cut corte zuschnitt schnitt`,
		width:   `width widths height largura larguras larg altura ancho anchos anchura alto breite hoehe`,
		weight:  `weight weights wt peso pesos gewicht massa masa kg`,
		quantity: `quantity quantities qty qtys qnty qt count demand demands copies quantidade quantidades qtd qtde qtdade qde qte quant
			demanda copias cantidad cantidades cant ctd cdad anzahl anz menge bedarf zahl multiplicity many repeticoes repeticiones wiederholungen`,
		counted: `pcs pc pieces units rolls reels coils bars cuts off sets times repeats members mbrs assemblies spares elementos conjuntos pecas pcas unidades unid und rolos bobinas barras vezes
			piezas pzas pzs pz uds ud rollos veces stueck stuck stk stck st rollen staebe`,
		number: `number numbers no nos nr n num numero nro nummer amount`,
		material: `material materials mat matl section profile diameter dia diam grade species timber wood lumber alloy gauge nps dn od gsm bit gramatura gramaje grammatur materiais secao seccao
			perfil diametro bitola madeira aco liga seccion madera acero calibre calidad escuadria werkstoff querschnitt profil durchmesser guete holzart`,
		variety:   `type colour color finish thickness thk thick depth wall sch schedule parede pared wand tipo cor acabamento espessura acabado espesor grosor typ art farbe dicke staerke oberflaeche`,
		name:      nameWords,
		reference: `ref reference referencia code codigo cod id sku index line row seq lfd order pedido auftrag`,
		unitWord:  `unit units uom unidade unidades unid un unidad einheit`,
		enabled:   `enabled enable active include included use selected ativo incluir usar activo habilitado aktiv`,
		disabled:  `disabled inactive exclude excluded skip ignore inativo ignorar excluir inactivo inaktiv`,
		unrelated: `price cost value profit priority angle mitre miter bevel area volume date note notes comment comments remark remarks kerf waste offcut
			tolerance shape done completed checked room floor holes page customer project drawing revision rev preco custo valor prioridade angulo data obs observacao observacoes
			sobra perda cliente projeto desenho precio coste costo prioridad fecha nota notas observaciones desperdicio proyecto preis kosten wert
			winkel gehrung flaeche volumen datum bemerkung bemerkungen notiz verschnitt kunde projekt zeichnung`,
		total:  `total totals tot subtotal subtotals sum ext extended cumulative linear lineal totais soma totales suma gesamt ges lfm summe zwischensumme uebertrag insgesamt`,
		each:   `each ea per unit single unitario unitaria unitar cada por einzel je pro`,
		cut:    `cut cutting saw corte cortar zuschnitt zuschnitts schnitt saege`,
		stock:  `stock stocks available inventory offcuts remnants estoque disponivel sobras existencias disponible inventario almacen lager bestand vorrat reste`,
		wanted: `required req reqd requested needed need necessaria necessario requerida necesaria pedida benoetigt soll`,
		filler: `of the in to and how list lista liste alle y all grand sub bar finished final net de da do das dos del la el em en geral general barra der die stab fertig`,
	} {
		for word := range strings.FieldsSeq(list) {
			senses[word] |= s
		}
	}
	return senses
}()

// A phrases is a set of whole cells, as [key] leaves them.
type phrases map[string]bool

func phrasesOf(list string) phrases {
	set := phrases{}
	for phrase := range strings.SplitSeq(list, ",") {
		set[key(phrase)] = true
	}
	return set
}

func (p phrases) has(cell string) bool { return cell != "" && len(cell) < 40 && p[key(cell)] }

var (
	yes       = phrasesOf("true, 1, yes, y, x, on, ✓, ✔, sim, s, verdadeiro, sí, verdadero, ja, j, wahr")
	no        = phrasesOf("false, 0, no, n, off, não, falso, nein, falsch")
	ditto     = phrasesOf(`", '', ”, 〃, -"-, ditto, do., idem, same, dito, dto.`)
	cancelled = phrasesOf(
		"cancelled, canceled, deleted, void, omit, omitted, do not cut, cancelado, cancelada, anulado, não cortar, " +
			"no cortar, entfällt, storniert, gestrichen")
	severals = phrasesOf(
		"pair, pairs, pr, prs, set, sets, dozen, doz, par, pares, jogo, jogos, jg, juego, juegos, paar, satz")
	rolls    = phrasesOf("rolls, reels, coils, rolos, bobinas, rollos, rollen")
	settings = phrasesOf(
		"kerf, saw kerf, blade, blade width, trim, waste, date, stock length, bar length, capacity, espessura da serra, comprimento da barra, " +
			"capacidade, largo de barra, capacidad, fecha, datum, schnittbreite, sägeblatt, stangenlänge, lagerlänge",
	)
	shapes = phrasesOf(
		"tube, tubing, pipe, angle, flat, channel, rebar, rod, tubo, metalon, cantoneira, chata, vergalhão, ángulo, " +
			"pletina, rohr, winkel, flachstahl")
	materials = phrasesOf(
		"steel, stainless, aluminium, aluminum, alu, brass, copper, pvc, oak, pine, walnut, maple, ash, cedar, spruce, birch, beech, mdf, " +
			"ipe, hea, heb, upn, shs, rhs, chs, aço, alumínio, inox, cobre, pinho, pinus, carvalho, acero, aluminio, roble, pino, stahl, edelstahl, eiche, fichte, kiefer, buche",
	)
)
