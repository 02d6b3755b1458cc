//! Lists the words that class names are often made of. Such a word is usually taken as intended,
//! however close it is to another word.

use rustc_hash::FxHashSet;
use std::sync::LazyLock;

const WORDS: &str = "
about above accent access action actions active add added address adder admin after agent alert align all
alpha alt alter amount anchor angle answer app apply area arrow art article aside ask asset audio author auto
avatar axis back bad badge bag ball band bank banner bar bare base basic basis batch beat before begin bell
below belt bench best beta bid big bill bin bind bio bit black blank blend blink blob block blog blue blur
board boat body bold bolt book boot border bot bottom bound box brand bread break brief broad brown bubble
buffer bug build built bulk bullet bundle burger busy button buy cache cage call camp cancel canvas cap
caption card care caret cart case cash cast cat cell center centre chain chair change chapter charge chart
chat check checked chip choice circle cite city claim clamp class clean clear click client clip clock clone
close closed closer cloud club code coin col cold collapse collapsed color column comma command comment
commit common compact compare complete config confirm contact container content contents contest context
contract contrast control cool copy core corner cost count counter country course court cover create crop
cross crumb current cursor custom cut danger dark dash data date day dead deal deck deep default delay delete
dense desc desk detail dialog dice diff dim dir disc disk display divide divider doc dock done door dot down
draft drag draw drawer drop due ease east edge edit editor email embed empty end enter entry error even event
exit expand expanded export extra face fact fade fail fair fall fame farm fast feed feel field figure file
fill filled film filter final find fine fire first fit five fix fixed flag flash flat flex flip float floor
flow focus fold folder font food foot footer force fork form format forum found four frame free from front
full fund gain game gap gate gauge gear ghost gift glass glow goal gold good grab grade grain graph gray great
green grey grid grip group grow guard guest guide gutter half hall hand handle hard hash head header heading
heap heart heat height hello help helper here hero hidden hide high hint hold hole home hook host hour house
hover icon idea idle image import indent index info inline inner input insert inset intent intro invalid
invert invite issue item job join jump keep key kind label lamp land lane lang large last late latest launch
layer layout lazy lead leader leading leaf leave left legend lend less letter level life lift light like limit
line linear link lint list lite live load loaded loader loading local lock locked log logic login logo long
look loop lose loss lost loud love lower made mail main major make manage manager many map margin mark marked
marker market mask master match math matter meal mean medal media medium meet member menu merge message meta
meter metro middle mind mine mini minor minus mirror mobile mock modal mode model module money month mood moon
more most mount mouse move movie much multi music must mute muted name native near neat need nest nested news
next nice night node noise none normal north nose note notice number object offer office offset older open
opened option order other outer outline output over overlay owner pace pack page pager paid pain paint pair
pale pane panel paper parent park parse part party pass past paste patch path pause peak peer pending phase
phone photo pick picker piece pile pill ping pink pipe place plain plan plane plant plate play player plot
plug plus point pointer poll pool port portal post poster power prefix present preset press price pride prime
print prize probe product profile progress project prompt prop prose public pull pulse pure push quest queue
quick quiet quit quote race rack radar radio rail rain raise range rank rare rate rating ratio reach react
read reader ready real reason recent record rect redo region reload remote remove render rent repeat replay
reply repo report reset resize rest result retry reveal review rich ride right ring rise risk road rock role
roll roof room root rose rotate round rounded route router rule ruler safe sale same sample sand sans save
saved scale scan scene schema scheme scope score screen script scroll seal search seat second secret section
sector seed seek seen select selected selector self sell send sent serif serve server service setting setup
shade shadow shake shape share shared sharp sheet shelf shell shift shine ship shop short shot show shown
shrink shut side sign signal signin signup simple single sink site size skew skill skin skip slate slice slide
slider slim slip slot slow slug small smart snack snap soft sold solid solo song soon sort sound source south
space spacer spam span spare spark speed spin spinner split sport spot spread spring square stack staff stage
stale stamp stand star start stat state static stats status stay steam step stick sticky still stock stone
stop store story stream street strike string strip stripe stripes stroke strong style submit suffix summary
swap swatch swipe switch sync table tablet tack tail take talk tall tape target task team teal tear tell temp
tent term test text theme then thick thin thing think third thread three thumb tick ticker ticket tide tier
tight tile time timer tint tiny title toast today todo toggle token tone tool topic total touch tour town
trace track trade trail train trash tray tree trend trial trim trip true tube tune turn type undo unit unread
unset update upload upper urge usage used user valid value vault vector video view viewer void volume vote
wait walk wall wallet want warm warn warning wash watch water wave weak week weight well west wheel white whole
wide widget width wiki wild wind window wing wire wish with word work worker world wrap wrapper write wrong
yard year zero zone zoom
";

/// Returns whether `word`, in any letter case, is a common word in class names, and so is unlikely
/// to be a typo.
pub fn is_common(word: &str) -> bool {
    static SET: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| WORDS.split_ascii_whitespace().collect());
    SET.contains(&*word.to_ascii_lowercase())
}
