package forecast

import "github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"

// These head columns of labels.
var (
	activityHeadings = sheet.NewWords(`activity activities task tasks role roles skill skills symbol position
		job station department dept queue function team area section zone channel grade workgroup tatigkeit
		aktivitat activite abteilung bereich aufgabe rayon poste tache actividad puesto tarea attivita reparto
		afdeling taak atividade aktivitet avdelning afdeling avdeling osasto tehtava zadanie stanowisko cinnost`)
	noteHeadings = sheet.NewWords(`note notes comment comments remark remarks event events weather bemerkung
		bemerkungen kommentar remarque remarques nota notas opmerking opmerkingen`)
	weekdayHeadings = sheet.NewWords(`weekday day_of_week day_of_the_week dow wochentag weekdag veckodag ugedag
		ukedag`)
	stampWords = sheet.NewWords(`updated update created modified exported printed generated loaded stand
		erstellt`)
)

const (
	needs = `demand need needed needs required requirement requirements req bedarf personalbedarf soll benotigt besoin
		besoins requis demanda necesarios requerido requeridos necesidad fabbisogno richiesti benodigd behoefte nodig
		necessari* behov tarve wymagan* zapotrzebowanie potreba `
	people = `staff staffing headcount heads people persons personen agents agent fte ftes employees workers mitarbeiter
		personal personnel personeel personale personas personnes persone pessoas personer effectif empleados
		medewerkers agenten agentes bemanning henkilot osoby osob pracownicy `
	supplies = `scheduled rostered planned assigned actual actuals available booked staffed
		filled on_duty present variance var gap diff difference delta shortfall surplus short over_under ist
		geplant eingeplant verfugbar differenz abweichung planifie planifies prevu prevus reel ecart programado
		programados planificado asignados real diferencia pianificati effettivi differenza ingepland gepland
		ingeroosterd verschil planerad schemalagd* planlagt sched on_rota realise realises gerealiseerd werkelijk
		realizado escalado escalados presenti bemannat zaplanowan* w_grafiku `
	desks   = `rooms zimmer admissions discharges bookings orders auftrage tickets parcels arrivals `
	lengths = `asa acw att talk_time wait_time waiting_time hold_time wrap_time wrap_up_time answer_time `
)

// These say what a number is.
var (
	needWords   = sheet.NewWords(needs)
	peopleWords = sheet.NewWords(needs + people + `advisers advisors adviser advisor colleagues operators nurses`)
	valueWords  = sheet.NewWords(needs + people + `count value forecast anzahl aantal antal`)
	// genericWords make a heading that names no activity.
	genericWords = sheet.NewWords(needs + people + `no number of total min minimum forecast count value n calls
		offered volume anzahl aantal antal nombre de`)
	callWords = sheet.NewWords(`calls call_volume call_volumes call_forecast call_count call_counts offered
		volume volumes contacts nco anrufe anrufvolumen appels llamadas chiamate chamadas oproepen gesprekken
		samtal opkald anrop puhelut polaczenia hovory`)
	handleWords = sheet.NewWords(`aht dmt tmo handle handling_time handling_sec handling_secs bearbeitungszeit
		gesprachsdauer call_length call_duration`)
	lengthWords = sheet.NewWords(lengths)
	minuteWords = sheet.NewWords(`min mins minutes minuten`)
	salesWords  = sheet.NewWords(`sales ventes ventas vendite omzet`)
	// statisticWords are never demand.
	statisticWords = sheet.NewWords(lengths + `duration % € £ $ service_level sl sla svl occupancy occ shrinkage
		abandon abandoned abandons abandonment answered handled percent pct footfall visitors customers
		transactions revenue turnover takings umsatz kunden besucher temperature census patients patienten
		pacientes pazienti occupied`)
	// shareWords are a part of all calls.
	shareWords = sheet.NewWords(`share ratio fraction proportion distribution anteil* verteilung cuota proporcion
		porcentaje quota repartition aandeel andel udzial podil osuus cumulative missed lost`)
	// spanWords mark the total of a longer period, which each of its rows repeats.
	spanWords = sheet.NewWords(`week weekly hebdo* day daily month monthly giornalier* dzienn* year yearly woche
		wochen* tag tages* monat* semaine jour mois semana semanal dia diario diarias mes settimana giorno dag vecka
		uge uke`)
	// supplyWords say how many are there, not how many are needed.
	supplyWords = sheet.NewWords(supplies)
	// versionWords tell apart several numbers for one subject, and vagueWords do so only where they stand alone.
	versionWords = sheet.NewWords(supplies + needs + `min max mini maxi maks minim* maxim* maksym* massimo minst hogst
		mindest* hochst* optimal optimum ideal preferred target forecast forecasted predicted plan budget last_year
		this_year next_year last_week this_week next_week ly p10 p50 p90 p95 prognose vorjahr prevision previst*`)
	vagueWords = sheet.NewWords(`low high lower upper bound old new copy previous prior mean median yhat
		winter summer`)
	// doubtfulWords name what a place has or handles, and deskWords those of them that also name a department.
	deskWords     = sheet.NewWords(desks)
	doubtfulWords = sheet.NewWords(desks + `break pause intensity bed beds betten lits camas letti letto bedden leitos
		sangar vardplatser senge lozka luzka belegung capacity kapazitat capacite capacidad residents bewohner children
		kinder kinderen enfants pupils covers couverts coperti comensales guests gaste clients clientes clienti klanten
		units items pallets volume traffic passengers acuity rate cost costs wage price kosten budget promo promotion
		holiday weekend is flag rain temp weight factor index score`)
)

// These name activities, and what is none.
var (
	usualActivities = sheet.NewWords(`till tills checkout checkouts cashier cashiers register registers floor
		shopfloor stock stockroom stocking shelves warehouse replenishment fitting_room fitting_rooms bakery
		deli produce counter desk reception kitchen bar cafe waiter waiters server servers cook cooks cleaning
		security picking packing delivery deliveries phone phones calls voice chat chats email emails inbound
		outbound back_office sales support service billing nurse nurses rn hca kasse kassen kassa lager verkauf
		theke kuche telefon caisse caisses caja cajas cassa supervisor supervisors manager managers lead leads
		leader leaders senior seniors keyholder keyholders trainee trainees volunteers temps agency`)
	shopWords  = sheet.NewWords(`shop store magasin tienda winkel`)
	nightWords = sheet.NewWords(`night nights nacht* nuit noche notte noite nat natt noc yo`)
	restWords  = sheet.NewWords(`rest off free idle home none break lunch meal pause leave holiday frei repos r
		b l o`)

	summaryTabs = sheet.NewWords(`summary overview total totals note notes info read_me ubersicht gesamt`)
)
